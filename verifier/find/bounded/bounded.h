#pragma once

#include <set>

#include "models/runs/counterexample.h"
#include "verifier/find/bounded/effort.h"

namespace coverproof::bounded {

// The searches recurse once for each job, and the solver holds a variable for each job on each machine.
constexpr std::int64_t bound_limit = 1000;

/// Searches each bound in turn, fewest jobs first. What was searched before a time limit still stands.
/// It goes on past a run whose true optimum is above the promised one, in the hope of an exact one.
RunSearch find_counterexample(const Algorithm& model, const std::vector<SearchedBound>& bounds,
                              smt::Context& context, const Limits& limits);

/// A failing run of any length on one of these numbers of machines. It need not be the shortest, and may be
/// missed.
std::optional<Counterexample> find_long_counterexample(const Algorithm& model,
                                                       const std::set<std::int64_t>& machine_counts,
                                                       smt::Context& context, const Limits& limits);

/// A run that reaches a state in which a claim of the proof is false. The weight function must be sound.
std::optional<Counterexample> find_false_claim(const Algorithm& model,
                                               const std::vector<SearchedBound>& bounds,
                                               smt::Context& context, const Limits& limits);

/// Whether exactly one row of the weight function applies to every job.
bool weights_are_defined(const Algorithm& model, std::int64_t machines, smt::Context& context);

}  // namespace coverproof::bounded
