#include "verifier/app/driver/runs.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "models/schedule/promise_audit.h"
#include "verifier/find/bounded/bounded.h"

namespace coverproof {
namespace {

std::vector<SearchedBound> bounds_in(const Algorithm& model, const BmcOptions& options, smt::Context& context,
                                     std::vector<std::string>& notes) {
  if (std::max(options.machines.last, options.jobs) > bounded::bound_limit) {
    throw InputError(fmt::format("bmc is limited to {0} machines and {0} jobs", bounded::bound_limit));
  }
  std::vector<SearchedBound> bounds;
  for (std::int64_t machines = options.machines.first; machines <= options.machines.last; ++machines) {
    if (!is_about(model, machines)) {
      notes.push_back(
          fmt::format("m = {} was left out: the model is about {}.", machines, model.machines.text));
      continue;
    }
    if (options.machines.first < options.machines.last && !has_positive_optimum(model, machines)) {
      notes.push_back(fmt::format("m = {} was left out: the optimum is not positive there.", machines));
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

}  // namespace

BoundedCheck check_bounded(const About& about, const BmcOptions& options) {
  const Algorithm& model = *about.model.algorithm();
  smt::Context context{Stop(options.timeout)};
  BoundedCheck result(about);
  try {
    const std::vector<SearchedBound> bounds = bounds_in(model, options, context, result.notes);
    result.runs = bounded::find_counterexample(model, bounds, context, options.limits);
  } catch (const Stopped& stopped) {
    if (stopped.reason == StopReason::interrupted) throw;
    result.runs.timed_out = true;
  }
  return result;
}

JobRun run_jobs(const About& about, const JobStream& jobs, const RunOptions& options) {
  const Algorithm& model = *about.model.algorithm();
  JobRun result(about);
  Execution execution(model, options.machines);
  if (!is_about(model, options.machines)) {
    result.warnings.push_back(
        model.source.diagnostic(Severity::warning, model.machines.span,
                                fmt::format("the model makes no claim about m = {}", options.machines)));
  }
  const Rational optimum = options.optimum.value_or(execution.scale().optimum);
  const Rational unit = optimum / execution.scale().optimum;
  Schedule& schedule = result.schedule = {.machines = options.machines, .optimum = optimum};
  PromiseAudit audit(options.machines, optimum);
  try {
    jobs([&](const Rational& size, int line) {
      const Placement placement = execution.place(options.optimum ? size / unit : size);
      if (placement.outcome != Placement::Outcome::placed)
        throw JobRun::Stuck{placement, execution.configuration().name, size, line};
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
  } catch (const JobRun::Stuck& at) {
    result.stuck = at;
  }
  if (schedule.job_count == 0 && !result.stuck) throw InputError("there are no jobs to run");

  for (const Rational& load : execution.loads()) schedule.loads.push_back(load * unit);
  result.level = execution.scale().level * unit;
  if (result.verdict() == Verdict::uncovered) result.promise = audit.report();
  return result;
}

}  // namespace coverproof
