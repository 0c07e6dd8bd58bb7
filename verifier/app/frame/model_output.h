#pragma once

#include <string>

#include "verifier/app/frame/command.h"

namespace coverproof::cli {

/// Writes a proved model to `--output`, if that is given, and notes it. An empty text stands for no proof,
/// and leaves the file as it is.
void write_model(const Call& call, const std::string& text, Outcome& result);

}  // namespace coverproof::cli
