#pragma once

#include <string>
#include <vector>

#include "models/base/output_file.h"
#include "reports/gates/gates.h"

namespace coverproof::reports {

/// Without pictures, for a CI job summary.
std::string to_markdown(const Verifications& results, const Provenance& provenance);
std::string to_latex(const Verifications& results, const Provenance& provenance);
/// A picture that needs a missing program is left out, and the reason is added to `problems`.
std::string to_html(const Verifications& results, const Provenance& provenance,
                    std::vector<Diagnostic>& problems);

/// What a verdict rests on, a sentence an entry.
const std::vector<std::string>& trusted_parts();

}  // namespace coverproof::reports
