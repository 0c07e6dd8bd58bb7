#pragma once

#include <string>
#include <vector>

#include "models/base/output_file.h"
#include "models/results/result.h"

namespace coverproof::reports {

using Results = std::vector<Result>;

/// How a run was made. It holds no time or path of the machine, so the same run gives the same bytes.
struct Provenance {
  std::string version;
  std::vector<std::string> solvers;
  /// The options that can affect a verdict.
  std::vector<std::string> options;
};

struct TextStyle {
  bool colour = false;
  bool verbose = false;
};

std::string to_text(const Results& results, TextStyle style);
/// One line for each job of `run --trace`.
std::string to_text(const TraceStep& step, std::int64_t number);
std::string to_json(const Results& results, const Provenance& provenance);
std::string to_junit(const Results& results);
std::string to_sarif(const Results& results, const Provenance& provenance);
/// Without pictures, for a CI job summary.
std::string to_markdown(const Results& results, const Provenance& provenance);
std::string to_latex(const Results& results, const Provenance& provenance);

/// A picture that needs a missing program is left out, and the reason is added to `problems`.
std::string to_html(const Results& results, const Provenance& provenance, std::vector<Diagnostic>& problems);

/// What a verdict rests on, a sentence an entry.
const std::vector<std::string>& trusted_parts();
/// The verdict, and how it stands to an expected one.
std::string verdict_label(const Result& result);
/// The label and the summary, with the jobs of a counterexample.
std::string outcome_sentence(const Result& result);
/// The bounds within which no run fails. There is at least one.
std::string searched_sentence(const Result& result);

}  // namespace coverproof::reports
