#include "verifier/app/driver/verify.h"

#include "models/base/text.h"
#include "verifier/app/driver/attempt.h"
#include "verifier/app/driver/kernel_check.h"
#include "verifier/app/driver/subjects.h"

namespace coverproof {
namespace {

Verification verify_loaded(const std::string& argument, const std::function<Input()>& load,
                           const VerifyOptions& options) {
  Verification result({.name = printable(argument), .file = argument});
  const auto mishap = mishap_in(argument, [&] {
    const Stop stop(options.timeout);
    read_input(load(), options.settings, result.about);
    result = verify_model(result.about, options, stop);
  });
  if (mishap) result.mishap = mishap;
  return result;
}

}  // namespace

Verification verification_of(const About& about, Checked checked, const ProofOptions& options) {
  Verification result(about);
  result.proof = std::move(checked.proof);
  result.theorem = std::move(checked.theorem);
  result.checked_by = {{CheckedBy::Kind::solver, smt::Context::solver_version()}};
  if (options.second_solver)
    result.checked_by.push_back({CheckedBy::Kind::second_solver, options.second_solver->version()});
  if (result.proof.stopped == StopReason::interrupted) result.mishap = Mishap{Mishap::Kind::interrupted};
  if (result.proof.stopped == StopReason::timed_out) result.mishap = Mishap{Mishap::Kind::timed_out};
  return result;
}

Verification verify_adversary(const About& about, const VerifyOptions& options, const Stop& stop) {
  smt::Context context(stop);
  adversary::Findings findings =
      adversary::check(*about.model.adversary(), context, options.proof, options.pictures);
  std::vector<ConversionPicture> conversions = std::move(findings.conversions);
  Verification result = verification_of(about, std::move(findings), options.proof);
  result.conversions = std::move(conversions);
  return result;
}

Verification verify_model(const About& about, const VerifyOptions& options, const Stop& stop) {
  Verification result = about.model.algorithm() != nullptr   ? verify_algorithm(about, options, stop)
                        : about.model.adversary() != nullptr ? verify_adversary(about, options, stop)
                        : about.model.grid() != nullptr      ? verify_grid_algorithm(about, stop)
                                                             : verify_certificate(about);
  result.strictness = options.warnings;
  if (const auto& second = options.proof.second_solver;
      second && !result.is_checked_by(CheckedBy::Kind::second_solver))
    result.notes.push_back(second->version() +
                           " was not used: a certificate is checked by arithmetic, with no solver.");
  if (options.kernel) cross_check(result, *options.kernel, stop);
  return result;
}

Verification verify(const Input& input, const VerifyOptions& options) {
  return verify_loaded(
      input.file, [&] { return input; }, options);
}

Verification verify(const std::string& argument, const VerifyOptions& options) {
  return verify_loaded(
      argument, [&] { return load_input(argument); }, options);
}

}  // namespace coverproof
