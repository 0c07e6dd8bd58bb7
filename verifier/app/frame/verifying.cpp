#include "verifier/app/frame/verifying.h"

#include <algorithm>
#include <set>

#include "models/base/text.h"
#include "verifier/app/frame/terminal.h"
#include "verifier/coq/kernel.h"

namespace coverproof::cli {

VerifyOptions verify_options(Call& call) {
  VerifyOptions options{.settings = call.settings(), .timeout = call.timeout()};
  if (const auto budget = call.whole("budget", 1, INT32_MAX))
    options.proof.budget = smt::Budget{static_cast<std::uint32_t>(*budget)};
  if (const auto budget = call.whole("search-budget", 0)) options.search_budget = *budget;
  if (call.has("strict")) options.warnings = Warnings::fatal;
  const auto asks_for = [&](const char* checker) {
    return call.has("cross-check") && std::ranges::count(call.options.at("cross-check"), checker) > 0;
  };
  if (asks_for("cvc5")) options.proof.second_solver = smt::SecondSolver::cvc5();
  if (asks_for("coq")) options.kernel = std::make_shared<coq::Kernel>();
  for (const char* name : {"set", "budget", "search-budget", "timeout", "cross-check"}) {
    if (!call.has(name)) continue;
    for (const std::string& value : call.options.at(name))
      call.provenance.options.push_back(joined({std::string("--") + name, value}, " "));
  }
  if (call.has("strict")) call.provenance.options.emplace_back("--strict");
  return options;
}

std::vector<std::string> files_of(const Call& call) {
  Expansion expansion = expand_arguments(call.operands);
  for (const std::string& file : expansion.skipped)
    print_error(Diagnostic{Severity::warning, file, {}, "skipped: this is not a certificate"}.render());
  return std::move(expansion.arguments);
}

Verifications verify_all(Call& call, const VerifyOptions& options) {
  Verifications results;
  std::vector<const ModelCore*> models;
  ProgressLine progress(ProgressLine::InLogs::silent);
  for (const std::string& argument : files_of(call)) {
    if (progress.is_due()) progress.show("checking " + printable(argument));
    models.push_back(results.emplace_back(verify(argument, options)).about.model.core());
  }
  // A model that could not be read may be the one that has the name.
  if (exit_code_of(results) < ExitCode::bad_input) require_settings_used(options.settings, models);
  credit_checkers(results, call.provenance);
  return results;
}

void credit_checkers(const Verifications& results, Provenance& provenance) {
  std::set<std::pair<CheckedBy::Kind, std::string>> checkers;
  for (const Verification& result : results) {
    for (const CheckedBy& checker : result.checked_by) checkers.emplace(checker.kind, checker.name);
  }
  if (checkers.empty()) return;
  provenance.solvers.clear();
  for (const auto& checker : checkers) provenance.solvers.push_back(checker.second);
}

}  // namespace coverproof::cli
