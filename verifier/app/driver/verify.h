#pragma once

#include <memory>

#include "reports/outcomes/verification.h"
#include "verifier/app/driver/inputs.h"
#include "verifier/check/adversary/checker.h"

namespace coverproof {

namespace coq {
class Kernel;
}

struct VerifyOptions {
  static constexpr std::uint64_t default_search_budget = 6'000'000;

  Settings settings;
  ProofOptions proof;
  /// For each model.
  Stop::Limit timeout;
  /// For each number of machines on which a counterexample is sought. Zero turns that search off.
  std::uint64_t search_budget = default_search_budget;
  Warnings warnings = Warnings::tolerated;
  adversary::Pictures pictures = adversary::Pictures::left_out;
  /// If set, a claim counts as proved only once Coq has confirmed it.
  std::shared_ptr<coq::Kernel> kernel;
};

/// Proves or refutes a model that has been read, or checks a certificate. Throws what `mishap_in` catches.
Verification verify_model(const About& about, const VerifyOptions& options, const Stop& stop);
/// These never throw: every outcome is a verdict.
Verification verify(const Input& input, const VerifyOptions& options = {});
Verification verify(const std::string& argument, const VerifyOptions& options = {});

}  // namespace coverproof
