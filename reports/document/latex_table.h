#pragma once

#include "reports/document/document.h"

namespace coverproof::reports {

std::string in_latex(const Text& text);
/// It is never wider than the line. A long one is a `longtable`, and a short one a `tabular`, which may
/// float.
std::string latex_table(const Grid& grid);
bool is_long_table(const Grid& grid);

}  // namespace coverproof::reports
