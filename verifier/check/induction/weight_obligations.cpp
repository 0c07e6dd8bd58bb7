// The lower half of the weighing argument: an instance that keeps its promise weighs enough.

#include <fmt/core.h>

#include <set>

#include "models/base/text.h"
#include "verifier/check/induction/obligations.h"

namespace coverproof::induction {
namespace {

std::string at_machines(const Setting& setting, const Valuation& values) {
  return "at m = " + values(setting.machines).str();
}

void prove_weight_function(Setting& setting) {
  const Algorithm& model = setting.model;
  const Facts job = with(setting.domain, {"A job has size p.", setting.size >= 0});
  std::vector<Formula> applies;
  for (const WeightRow& row : setting.weight.rows) applies.push_back(setting.formula(row.when.meaning, {}));
  const auto about_job = [&](const Valuation& values, const std::string& finding) {
    return Lines{fmt::format("For a job of size {} {}, {}.", values(setting.size).str(),
                             at_machines(setting, values), finding)};
  };

  setting.prove({"weight.total", "weights", setting.weight.span, "Every job size has a weight.", job,
                 any_of(applies),
                 [&](const Valuation& values) { return about_job(values, "no row applies"); }});
  setting.prove({"weight.unique", "weights", setting.weight.span, "No job size has two weights.", job,
                 at_most_one(applies), [&](const Valuation& values) {
                   std::vector<std::string> lines;
                   for (std::size_t i = 0; i < applies.size(); ++i) {
                     if (values(applies[i]))
                       lines.push_back(std::to_string(setting.weight.rows[i].when.span.line));
                   }
                   return about_job(values, "the rows on lines " + joined(lines, " and ") + " apply");
                 }});
  setting.prove({"weight.nonnegative", "weights", setting.weight.span, "No weight is negative.", job,
                 setting.size_weight >= 0, [&](const Valuation& values) {
                   return about_job(values, "the weight is " + values(setting.size_weight).str());
                 }});
  for (std::size_t i = 0; i < applies.size(); ++i) {
    if (!setting.prover.may_hold(conjunction_of(job) && applies[i])) {
      setting.prover.warn(model, setting.weight.rows[i].when.span,
                          "this row of the weight function can never apply");
    }
  }

  setting.pieces = cut_into_pieces(model, setting.machines, setting.domain, setting.prover);
  std::vector<Formula> described;
  for (const Piece& piece : setting.pieces) {
    described.push_back(piece.holds_average(setting.size, 1) &&
                        piece.weight.at(setting.size, 1) == setting.size_weight);
  }
  setting.prove({"weight.pieces", "weights", setting.weight.span,
                 fmt::format("The weight function is made of the {} that the other obligations use.",
                             counted(std::ssize(described), "linear piece")),
                 with(job, {"It has a weight.", any_of(applies)}), any_of(described),
                 [&](const Valuation& values) { return about_job(values, "no piece gives the weight"); }});
}

}  // namespace

void check_constants(Setting& setting) {
  const Algorithm& model = setting.model;
  std::set<std::string> seen;
  for (const Written<Expression>& divisor : model.divisors) {
    if (!seen.insert(divisor.text).second) continue;
    setting.prover.require(model, {fmt::format("constants.divisor{}", seen.size()), "constants", divisor.span,
                                   "The divisor " + divisor.text + " is never zero.", setting.domain,
                                   !(setting.fixed(divisor.meaning) == 0), [&](const Valuation& values) {
                                     return Lines{"division by zero " + at_machines(setting, values)};
                                   }});
  }
  setting.prover.require_some_machines(model, setting.domain);
  const auto is_positive = [&](const std::string& name, Span span, const Term& value) {
    return Goal{"constants." + name,
                "constants",
                span,
                "The " + name + " is positive.",
                setting.domain,
                value > 0,
                [&setting, name, value](const Valuation& values) {
                  return Lines{fmt::format("the {} must be positive, but it is {} {}", name,
                                           values(value).str(), at_machines(setting, values))};
                }};
  };
  setting.prover.require(model, is_positive("level", model.level.span, setting.level));
  // An optimum such as 2 - 2/m makes sense for most m. The theorem is then false, and a run may show it.
  const Goal optimum = is_positive("optimum", model.optimum.span, setting.optimum);
  if (optimum.conclusion.is_true()) return;
  setting.prover.may_hold(conjunction_of(setting.domain) && optimum.conclusion)
      ? setting.prove(optimum)
      : setting.prover.require(model, optimum);
}

void prove_weights(Setting& setting) {
  prove_weight_function(setting);
  const Algorithm& model = setting.model;
  const JobSet jobs = setting.any_jobs("opt");
  setting.prove({"optimal", "weights", setting.weight.optimal_claim->span,
                 fmt::format("Every machine with load at least {} weighs at least {}.", model.optimum.text,
                             setting.weight.optimal_claim->text),
                 with(with(setting.domain, jobs.is_real),
                      {"Its load reaches the optimum.", jobs.load >= setting.optimum}),
                 jobs.weight >= setting.optimal_weight,
                 [&](const Valuation& values) {
                   return Lines{fmt::format("The jobs {} have load {}, which reaches the optimum {} {}.",
                                            jobs.describe(values), values(jobs.load).str(),
                                            values(setting.optimum).str(), at_machines(setting, values)),
                                fmt::format("They weigh {} < {}.", values(jobs.weight).str(),
                                            values(setting.optimal_weight).str())};
                 }},
                jobs.count);
}

}  // namespace coverproof::induction
