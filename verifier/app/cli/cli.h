#pragma once

#include <string>
#include <vector>

#include "reports/outcomes/verdict.h"

namespace coverproof::cli {

/// The words after the program's name.
ExitCode run(const std::vector<std::string>& words);

}  // namespace coverproof::cli
