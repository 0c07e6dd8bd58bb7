#pragma once

#include "reports/formats.h"

namespace coverproof::reports {

// The parts of a Markdown report. Each ends in a blank line.

/// The first row is the header. Cells are plain text.
std::string markdown_table(std::vector<std::vector<std::string>> rows);
std::string markdown_obligations(const std::vector<const Obligation*>& obligations);
/// The obligations that are not proved, the runs that were found, and the diagnostics.
std::string markdown_problems(const Verification& result);
/// The versions and the options.
std::string markdown_run_line(const Provenance& provenance);
std::string markdown_provenance(const Verifications& results, const std::string& run_line);

}  // namespace coverproof::reports
