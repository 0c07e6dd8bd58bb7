#include "verifier/app/driver/runs.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/schedule/promise_audit.h"
#include "verifier/find/bounded/bounded.h"

namespace coverproof {
namespace {

std::vector<SearchedBound> bounds_in(const Algorithm& model, const BmcOptions& options, smt::Context& context,
                                     Result& result) {
  if (std::max(options.machines.last, options.jobs) > bounded::bound_limit) {
    throw InputError(fmt::format("bmc is limited to {0} machines and {0} jobs", bounded::bound_limit));
  }
  std::vector<SearchedBound> bounds;
  for (std::int64_t machines = options.machines.first; machines <= options.machines.last; ++machines) {
    if (!is_about(model, machines)) {
      result.notes.push_back(
          fmt::format("m = {} was left out: the model is about {}.", machines, model.machines.text));
      continue;
    }
    if (options.machines.first < options.machines.last && !has_positive_optimum(model, machines)) {
      result.notes.push_back(
          fmt::format("m = {} was left out: the optimum is not positive there.", machines));
      continue;
    }
    const Scale scale(model, machines);
    if (model.rows_read_weights() && !bounded::weights_are_defined(model, scale.machines, context)) {
      model.source.fail(model.annotations.weights[0].span,
                        "the rows read weights, but not every job size has exactly one");
    }
    bounds.push_back({machines, options.jobs});
  }
  if (bounds.empty())
    model.source.fail(model.machines.span,
                      "there is nothing to check: the model is about none of these numbers of machines");
  return bounds;
}

void explain_uncovered(const PromiseAudit::Report& audit, Result& result) {
  switch (audit.finding) {
    case PromiseAudit::Finding::kept:
      result.summary += " The algorithm failed, for the promise was true: ";
      break;
    case PromiseAudit::Finding::broken: result.summary += " The promise was false: "; break;
    case PromiseAudit::Finding::undecided:
      result.summary += " Whether the promise was true is undecided: ";
      break;
  }
  result.summary += audit.evidence + ".";
  result.details.push_back(
      {"promise", std::array{"kept", "broken", "undecided"}.at(static_cast<std::size_t>(audit.finding))});
  if (audit.true_optimum) result.details.push_back({"true_optimum", audit.true_optimum->str()});
}

/// The table could not place a job of the file.
struct Stuck {
  Placement placement;
  Rational size;
  int line = 0;
};

}  // namespace

void check_bounded(const BmcOptions& options, Result& result) {
  const Algorithm& model = *result.algorithm;
  smt::Context context{Stop(options.timeout)};
  bounded::Coverage coverage = bounded::Coverage::partial;
  try {
    coverage = bounded::find_counterexample(model, bounds_in(model, options, context, result), context,
                                            options.limits, result);
  } catch (const Stopped& stopped) {
    if (stopped.reason == StopReason::interrupted) throw;
    result.stopped = stopped.reason;
  }
  if (result.counterexample) {
    result.verdict = Verdict::refuted;
    result.summary = refutation_summary(result.model, *result.counterexample);
  } else if (coverage == bounded::Coverage::complete) {
    result.verdict = Verdict::safe;
    result.summary = "No sequence within the bounds fails. That is no proof for longer ones, or for other m.";
  } else {
    result.verdict = Verdict::unknown;
    result.summary =
        fmt::format("The {} ran out before every sequence was checked.", result.stopped ? "time" : "budget");
  }
}

void run_jobs(const JobStream& jobs, const RunOptions& options, Result& result) {
  const Algorithm& model = *result.algorithm;
  Execution execution(model, options.machines);
  if (!is_about(model, options.machines)) {
    result.diagnostics.push_back(
        model.source.diagnostic(Severity::warning, model.machines.span,
                                fmt::format("the model makes no claim about m = {}", options.machines)));
  }
  const Rational optimum = options.optimum.value_or(execution.scale().optimum);
  const Rational unit = optimum / execution.scale().optimum;
  Schedule schedule{.machines = options.machines, .optimum = optimum};
  PromiseAudit audit(options.machines, optimum);
  std::optional<Stuck> stuck;
  try {
    jobs([&](const Rational& size, int line) {
      const Placement placement = execution.place(options.optimum ? size / unit : size);
      if (placement.outcome != Placement::Outcome::placed) throw Stuck{placement, size, line};
      if (!execution.loads()[placement.machine].within_digit_limit()) {
        throw InputError(fmt::format(
            "with the job on line {}, a load is past the limit of 1,000 digits in a number", line));
      }
      ++schedule.job_count;
      audit.add(size);
      if (options.on_machine) options.on_machine(placement.machine);
      if (!options.on_step) return;
      TraceStep step = trace_step(model, execution, size, placement);
      step.load = step.load * unit;
      options.on_step(step);
    });
  } catch (const Stuck& at) {
    stuck = at;
  }
  if (schedule.job_count == 0 && !stuck) throw InputError("there are no jobs to run");

  for (const Rational& load : execution.loads()) schedule.loads.push_back(load * unit);
  const Rational least = std::ranges::min(schedule.loads);
  const Rational level = execution.scale().level * unit;
  result.details = {{"level", level.str()}, {"least_load", least.str()}};
  if (least.sign() > 0) result.details.push_back({"achieved_ratio", (optimum / least).str()});
  const std::string achieved =
      least.sign() > 0 ? fmt::format("{} (about {})", (optimum / least).str(), (optimum / least).decimal(4))
                       : "unbounded";
  result.verdict = least >= level ? Verdict::covered : Verdict::uncovered;
  result.summary =
      fmt::format("The least load is {} and the level is {}. The ratio to the promised optimum {} is {}.",
                  least.str(), level.str(), optimum.str(), achieved);
  if (stuck) {
    const bool no_row = stuck->placement.outcome == Placement::Outcome::no_row;
    result.verdict = Verdict::refuted;
    result.details.push_back({"kind", no_row ? "no_row" : "two_rows"});
    result.summary =
        fmt::format("The algorithm failed: in {}, {} job {} (size {}, on line {} of the jobs).",
                    execution.configuration().name,
                    no_row ? "no row takes"
                           : fmt::format("the rows on lines {} and {} both take",
                                         stuck->placement.row->line(), stuck->placement.second_row->line()),
                    schedule.job_count + 1, stuck->size.str(), stuck->line);
  } else if (result.verdict == Verdict::uncovered) {
    explain_uncovered(audit.report(), result);
  }
  result.schedule = std::move(schedule);
}

}  // namespace coverproof
