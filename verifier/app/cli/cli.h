#pragma once

#include <string>
#include <vector>

#include "models/results/verdict.h"

namespace coverproof::cli {

/// The words after the program's name.
ExitCode run(const std::vector<std::string>& words);

}  // namespace coverproof::cli
