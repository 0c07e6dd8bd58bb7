#include "verifier/app/driver/failing_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "verifier/find/bounded/bounded.h"

namespace coverproof {
namespace {

// Each of these counts beyond the number of active machines, since a table does little until those are in
// use.
/// The smallest values of m that are always searched: enough to close a few machines before the ending.
constexpr std::int64_t usual_machine_counts = 4;
/// With those on which an obligation failed. Each costs a whole budget.
constexpr std::int64_t most_machine_counts = 7;
/// A search takes about five times as long with each machine, so a larger game is not searched whole.
constexpr std::int64_t largest_whole_game = 5;

/// Beyond two jobs for each machine: room for the jobs that lead into an ending.
constexpr std::int64_t spare_jobs = 3;
/// A witness with more jobs than this is out of reach of a search by length.
constexpr std::int64_t most_witness_jobs = 40;

/// A long run has a variable for each job on each machine, which the solver can bear up to about here.
constexpr std::int64_t most_machines_for_long_runs = 60;
constexpr std::size_t most_long_searches = 3;
/// A long run is one hard query, and is the last chance of a refutation.
constexpr std::uint64_t long_run_budget_factor = 2;
/// A false claim refutes nothing, so it gets less.
constexpr std::uint64_t false_claim_budget_divisor = 4;

// The fewest machines that the model is about, and those on which an obligation failed.
std::vector<SearchedBound> bounds_to_search(const Algorithm& model, const Witnesses& witnesses) {
  const std::int64_t active = std::ssize(model.active);
  std::set<std::int64_t> counts;
  for (std::int64_t machines = 1;
       machines < bounded::bound_limit && std::ssize(counts) < active + usual_machine_counts; ++machines) {
    if (is_about(model, machines)) counts.insert(machines);
  }
  std::int64_t witness_jobs = 0;
  for (const auto& [machines, jobs] : witnesses) {
    if (machines < bounded::bound_limit && std::ssize(counts) < active + most_machine_counts)
      counts.insert(machines.to_int64().value());
    witness_jobs = std::max(witness_jobs, std::min(jobs, Rational(most_witness_jobs)).to_int64().value_or(0));
  }
  std::vector<SearchedBound> bounds;
  for (const std::int64_t machines : counts) {
    if (!has_positive_optimum(model, machines)) continue;
    // With many machines, jobs of the optimum's size use most of them up, and a small game is left.
    const auto add = [&](std::int64_t left) {
      bounds.push_back({machines, machines + left + spare_jobs + witness_jobs, machines - left});
    };
    if (machines <= active + largest_whole_game) {
      add(machines);
      continue;
    }
    // One empty machine is left over; and if nothing smaller was searched, also none and two.
    const std::int64_t most_left = bounds.empty() ? active + 2 : active + 1;
    for (std::int64_t left = bounds.empty() ? active : most_left; left <= most_left; ++left) add(left);
  }
  return bounds;
}

std::set<std::int64_t> machines_for_long_runs(const Algorithm& model, const Witnesses& witnesses) {
  std::set<std::int64_t> counts;
  for (const auto& witness : witnesses) {
    if (witness.machines > most_machines_for_long_runs || counts.size() >= most_long_searches) continue;
    const std::int64_t machines = witness.machines.to_int64().value();
    if (has_positive_optimum(model, machines)) counts.insert(machines);
  }
  return counts;
}

}  // namespace

RunSearch seek_failing_run(const Algorithm& model, const Witnesses& witnesses, smt::Context& context,
                           std::uint64_t budget) {
  RunSearch search;
  try {
    const std::vector<SearchedBound> bounds = bounds_to_search(model, witnesses);
    const std::set<std::int64_t> long_counts = machines_for_long_runs(model, witnesses);
    const auto weighs = [&](std::int64_t machines) {
      return bounded::weights_are_defined(model, machines, context);
    };
    const bool has_weights = std::ranges::all_of(bounds, weighs, &SearchedBound::machines) &&
                             std::ranges::all_of(long_counts, weighs);
    if (!has_weights && model.rows_read_weights())
      return {.notes = {"No run was searched: the rows read weights, and not every job has exactly one."}};
    if (bounds.empty())
      return {.notes = {fmt::format("No run was searched: the search is limited to {} machines.",
                                    bounded::bound_limit)}};
    search = bounded::find_counterexample(model, bounds, context, {budget});
    if (search.counterexample || search.timed_out) return search;
    search.counterexample =
        bounded::find_long_counterexample(model, long_counts, context, {budget * long_run_budget_factor});
    if (!search.counterexample && has_weights)
      search.false_claim =
          bounded::find_false_claim(model, bounds, context, {budget / false_claim_budget_divisor});
  } catch (const Stopped& stopped) {
    if (stopped.reason == StopReason::interrupted) throw;
    search.timed_out = true;
  }
  return search;
}

}  // namespace coverproof
