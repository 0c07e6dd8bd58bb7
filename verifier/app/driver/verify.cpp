#include "verifier/app/driver/verify.h"

#include <fmt/core.h>

#include <set>

#include "models/base/text.h"
#include "verifier/check/adversary/checker.h"
#include "verifier/check/certificate/check.h"
#include "verifier/check/induction/induction.h"
#include "verifier/find/bounded/bounded.h"

namespace coverproof {
namespace {

using Witnesses = std::vector<induction::Setting::Witness>;

std::string with_settings(const ModelCore& model) {
  if (model.settings.empty()) return "";
  return " (with " +
         joined(model.settings, ", ",
                [](const auto& setting) { return setting.first + " = " + setting.second.str(); }) +
         ")";
}

std::string machine_range(const ModelCore& model) {
  const std::string& text = model.machines.text;
  const bool is_simple = model.machines.meaning.kind == Condition::Kind::comparison && text.starts_with("m ");
  if (is_simple && model.machines.meaning.relation == Relation::equal) return text;
  return (is_simple ? "every " : "every m with ") + text;
}

std::string theorem_of(const Algorithm& model) {
  return fmt::format("{}{} has competitive ratio at most {} for {}, with jobs of any real size.",
                     model.heading.name, with_settings(model), model.ratio(), machine_range(model));
}

std::string theorem_of(const Adversary& model) {
  std::string range = machine_range(model);
  for (const Parameter& parameter : model.parameters)
    range += fmt::format(" and every whole {} >= {}", parameter.name, parameter.least.str());
  return fmt::format(
      "{} deterministic algorithm has a competitive ratio below {}, for {}{}.",
      model.announcement == Announcement::announced ? "No" : "With the optimum unannounced, no",
      model.ratio(), range, with_settings(model));
}

// The fewest machines that the model is about, and those on which an obligation failed.
std::vector<SearchedBound> bounds_to_search(const Algorithm& model, const Witnesses& witnesses) {
  const std::int64_t active = std::ssize(model.active);
  std::set<std::int64_t> counts;
  for (std::int64_t machines = 1; machines < bounded::bound_limit && std::ssize(counts) < active + 4;
       ++machines) {
    if (is_about(model, machines)) counts.insert(machines);
  }
  constexpr std::int64_t most_witness_jobs = 40;
  std::int64_t witness_jobs = 0;
  for (const auto& [machines, jobs] : witnesses) {
    if (machines < bounded::bound_limit && std::ssize(counts) < active + 7)
      counts.insert(machines.to_int64().value());
    witness_jobs = std::max(witness_jobs, std::min(jobs, Rational(most_witness_jobs)).to_int64().value_or(0));
  }
  std::vector<SearchedBound> bounds;
  for (const std::int64_t machines : counts) {
    if (!has_positive_optimum(model, machines)) continue;
    // With many machines, jobs of the optimum's size use most of them up, and a small game is left.
    const auto add = [&](std::int64_t left) {
      bounds.push_back({machines, machines + left + 3 + witness_jobs, machines - left});
    };
    if (machines <= active + 5) {
      add(machines);
      continue;
    }
    const std::int64_t most_left = bounds.empty() ? active + 2 : active + 1;
    for (std::int64_t left = bounds.empty() ? active : most_left; left <= most_left; ++left) add(left);
  }
  return bounds;
}

bool weights_are_proved(const Result& result) {
  return std::ranges::none_of(result.obligations, [](const Obligation& obligation) {
    return obligation.status != Status::proved &&
           (obligation.id == "weight.total" || obligation.id == "weight.unique");
  });
}

void seek_failing_run(const Algorithm& model, const Witnesses& witnesses, smt::Context& context,
                      std::uint64_t budget, Result& result) {
  const bool has_weights = weights_are_proved(result);
  if (!has_weights && model.rows_read_weights()) {
    result.notes.emplace_back(
        "No run was searched: the rows read weights, and not every job has exactly one.");
    return;
  }
  const std::vector<SearchedBound> bounds = bounds_to_search(model, witnesses);
  if (bounds.empty())
    result.notes.push_back(
        fmt::format("No run was searched: the search is limited to {} machines.", bounded::bound_limit));
  const bounded::Limits limits{budget};
  bounded::find_counterexample(model, bounds, context, limits, result);
  if (result.counterexample) return;
  constexpr std::int64_t most_machines = 60;
  std::set<std::int64_t> counts;
  for (const auto& witness : witnesses) {
    const std::int64_t machines = std::min(witness.machines, Rational(most_machines + 1)).to_int64().value();
    if (machines <= most_machines && counts.size() < 3 && has_positive_optimum(model, machines))
      counts.insert(machines);
  }
  result.counterexample = bounded::find_long_counterexample(model, counts, context, {2 * budget});
  if (!result.counterexample && has_weights)
    result.false_claim = bounded::find_false_claim(model, bounds, context, {budget / 4});
}

void conclude(const VerifyOptions& options, const std::string& theorem, Result& result) {
  const std::int64_t open = std::ssize(result.obligations) - result.count(Status::proved);
  result.verdict = Verdict::unproved;
  if (result.counterexample) {
    result.verdict = Verdict::refuted;
    result.summary = refutation_summary(result.model, *result.counterexample);
  } else if (open > 0 || result.obligations.empty()) {
    result.summary =
        fmt::format("{} of {} {} not proved. {}", open, counted(std::ssize(result.obligations), "obligation"),
                    open == 1 ? "is" : "are",
                    result.algorithm ? "No failing run was found, so the algorithm may still be right."
                                     : "A strategy that fails does not disprove its bound.");
  } else if (options.warnings == VerifyOptions::Warnings::fatal && !result.diagnostics.empty()) {
    result.summary = fmt::format("Every obligation holds, but --strict fails on {}.",
                                 counted(std::ssize(result.diagnostics), "warning"));
  } else {
    result.verdict = Verdict::proved;
    result.summary = theorem;
  }
}

}  // namespace

std::optional<Certificate> check_certificate(const Input& input, Result& result) {
  result.subject = Subject::certificate;
  Certificate certificate;
  try {
    certificate = parse_certificate(input.bytes);
  } catch (const MalformedCertificate& malformed) {
    throw InputError(Diagnostic{.file = input.file,
                                .span = malformed.span,
                                .message = CertificateFlaw{malformed.node, malformed.reason}.str()});
  }
  result.ratio = fmt::format("{}/{}", certificate.optimum, certificate.target);
  result.details = {{"machines", certificate.machines}, {"nodes", std::ssize(certificate.nodes)}};
  Obligation& obligation = result.obligations.emplace_back(
      Obligation{.id = "certificate",
                 .group = "certificate",
                 .span = {1, 1},
                 .statement = fmt::format("In all {}, every reply is answered, no play repeats, and each "
                                          "leaf packs more machines than are covered.",
                                          counted(std::ssize(certificate.nodes), "node"))});
  if (const auto flaw = find_flaw(certificate)) {
    obligation.status = Status::failed;
    obligation.explanation = {flaw->str()};
    if (flaw->node) result.details.push_back({"node", *flaw->node});
    result.verdict = Verdict::refuted;
    result.summary = "The certificate is wrong: " + flaw->str() + ".";
    return std::nullopt;
  }
  obligation.status = Status::proved;
  result.verdict = Verdict::proved;
  result.summary =
      fmt::format("No deterministic algorithm has a competitive ratio below {}, for every m >= {}.",
                  result.ratio, certificate.machines);
  result.lower_bound = {certificate.machines, Rational(certificate.optimum, certificate.target)};
  return certificate;
}

void verify_input(const Input& input, const VerifyOptions& options, Result& result) {
  const Stop stop(options.timeout);
  describe_input(input, options.settings, result);
  if (result.subject == Subject::certificate) {
    check_certificate(input, result);
    return;
  }
  smt::Context context(stop);
  Prover prover(context, options.proof, result);
  try {
    if (result.adversary) {
      adversary::check(*result.adversary, prover, options.proof.record, result);
    } else {
      const Witnesses witnesses = induction::prove(*result.algorithm, prover);
      const bool all_proved = result.count(Status::proved) == std::ssize(result.obligations);
      if (!all_proved && options.search_budget > 0)
        seek_failing_run(*result.algorithm, witnesses, context, options.search_budget, result);
    }
  } catch (const Stopped& stopped) {
    if (!result.counterexample || stopped.reason == StopReason::interrupted) {
      prover.leave_open(
          {"finished", "unfinished", result.core()->heading.span, "The check ran to its end."},
          stopped.reason == StopReason::interrupted ? "It was interrupted." : "The time limit passed.");
      throw;
    }
  }
  conclude(options, result.adversary ? theorem_of(*result.adversary) : theorem_of(*result.algorithm), result);
}

Result verify(const Input& input, const VerifyOptions& options) {
  return attempt(input.file, [&](Result& result) { verify_input(input, options, result); });
}

Result verify(const std::string& argument, const VerifyOptions& options) {
  return attempt(argument, [&](Result& result) { verify_input(load_input(argument), options, result); });
}

}  // namespace coverproof
