#pragma once

#include "models/certificate/certificate.h"
#include "verifier/app/driver/inputs.h"
#include "verifier/check/proof/prover.h"

namespace coverproof {

struct VerifyOptions {
  enum class Warnings { tolerated, fatal };
  static constexpr std::uint64_t default_search_budget = 6'000'000;

  Settings settings;
  ProofOptions proof;
  /// For each model.
  Stop::Limit timeout;
  /// For each number of machines on which a counterexample is sought. Zero turns that search off.
  std::uint64_t search_budget = default_search_budget;
  Warnings warnings = Warnings::tolerated;
};

/// Proves or refutes an algorithm, or checks an adversary or a certificate. Throws what `attempt` catches.
void verify_input(const Input& input, const VerifyOptions& options, Result& result);
/// Never throws: every outcome is a verdict.
Result verify(const Input& input, const VerifyOptions& options = {});
Result verify(const std::string& argument, const VerifyOptions& options = {});

/// Gives the certificate if it is right.
std::optional<Certificate> check_certificate(const Input& input, Result& result);

}  // namespace coverproof
