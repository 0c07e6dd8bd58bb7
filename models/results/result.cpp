#include "models/results/result.h"

#include <fmt/core.h>

#include <array>

#include "models/base/text.h"

namespace coverproof {

std::string_view name_of(Status status) {
  return std::array{"proved", "failed", "unknown"}.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Counterexample::Kind kind) {
  return std::array{"uncovered", "no_row", "two_rows", "false_claim"}.at(static_cast<std::size_t>(kind));
}

std::string refutation_summary(const std::string& model, const Counterexample& run) {
  return fmt::format("{} fails on {}: {}.", model, counted(run.machines, "machine"), run.reason);
}

std::string_view name_of(Subject subject) {
  return std::array{"none", "algorithm", "adversary", "certificate"}.at(static_cast<std::size_t>(subject));
}

TraceStep trace_step(const Algorithm& model, const Execution& execution, const Rational& job,
                     const Placement& placement) {
  return {.job = job,
          .machine = placement.machine,
          .load = execution.loads()[placement.machine],
          .line = placement.row != nullptr ? placement.row->line() : 0,
          .row = placement.row != nullptr ? model.describe(*placement.row) : "final phase",
          .configuration = execution.phase() == Phase::main ? execution.configuration().name : "final"};
}

std::string SearchedBound::describe() const {
  const std::string bound = fmt::format("up to {} on {}", counted(jobs, "job"), counted(machines, "machine"));
  return lead_in == 0 ? bound : fmt::format("{} (the first {} of the optimum's size)", bound, lead_in);
}

ExitCode Result::exit_code() const {
  const ExitCode own = exit_code_of(verdict);
  if (!expected || own >= ExitCode::bad_input) return own;
  // Running out of time shows nothing about the model, so it meets no expectation.
  if (stopped) return ExitCode::unproved;
  if (verdict == *expected) return ExitCode::success;
  return own == ExitCode::success ? ExitCode::refuted : own;
}

std::int64_t Result::count(Status status) const {
  return std::ranges::count(obligations, status, &Obligation::status);
}

const ModelCore* Result::core() const {
  if (algorithm) return algorithm.get();
  return adversary.get();
}

ExitCode exit_code_of(const std::vector<Result>& results) {
  ExitCode code = results.empty() ? ExitCode::bad_input : ExitCode::success;
  for (const Result& result : results) code = worse(code, result.exit_code());
  return code;
}

Status ObligationGroup::status() const {
  if (std::ranges::count(obligations, Status::failed, &Obligation::status) > 0) return Status::failed;
  return proved() == std::ssize(obligations) ? Status::proved : Status::unknown;
}

std::int64_t ObligationGroup::proved() const {
  return std::ranges::count(obligations, Status::proved, &Obligation::status);
}

std::vector<ObligationGroup> groups_of(const Result& result) {
  std::vector<ObligationGroup> groups;
  std::map<std::string, std::size_t> places;
  for (const Obligation& obligation : result.obligations) {
    const auto [place, is_new] = places.try_emplace(obligation.group, groups.size());
    if (is_new) groups.push_back({obligation.group});
    groups[place->second].obligations.push_back(&obligation);
  }
  return groups;
}

}  // namespace coverproof
