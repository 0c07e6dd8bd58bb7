#pragma once

#include "reports/dossier.h"
#include "verifier/app/frame/verifying.h"

namespace coverproof::cli {

/// Reads the whole claims file, which docs/reports.md describes, and then makes its runs.
reports::Dossier run_dossier(const std::string& path, const VerifyOptions& options, OutputGuard& guard);

}  // namespace coverproof::cli
