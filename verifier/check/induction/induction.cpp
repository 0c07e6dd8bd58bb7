#include "verifier/check/induction/induction.h"

#include "verifier/check/induction/obligations.h"
#include "verifier/check/seal.h"

namespace coverproof::induction {

Findings check(const Algorithm& model, smt::Context& context, const ProofOptions& options) {
  // Weights of very many pieces are first held in a few bands, wide ones and then narrower ones.
  // A proof with bands is a proof. A failure with them means nothing, and is not reported.
  constexpr int narrowing = 4;
  constexpr int narrowest = 1024;
  Findings findings;
  bool has_bands = true;
  for (int fineness = 16; has_bands && !findings.proof.is_complete(); fineness *= narrowing) {
    has_bands = false;
    findings = {};
    findings.proof = Prover::run(model, context, options, [&](Prover& prover) {
      Setting setting(model, prover);
      check_constants(setting);
      prove_weights(setting, fineness <= narrowest ? std::optional(Rational(1, fineness)) : std::nullopt);
      has_bands = setting.has_bands();
      prove_main_phase(setting);
      prove_final_phase_from_start(setting);
      findings.witnesses = setting.witnesses;
    });
  }
  if (findings.proof.is_complete()) findings.theorem = Seal::proved(claim_of(model));
  return findings;
}

}  // namespace coverproof::induction
