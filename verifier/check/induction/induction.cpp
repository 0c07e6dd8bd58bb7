#include "verifier/check/induction/induction.h"

#include "verifier/check/induction/obligations.h"
#include "verifier/check/seal.h"

namespace coverproof::induction {

Findings check(const Algorithm& model, smt::Context& context, const ProofOptions& options) {
  Findings findings;
  findings.proof = Prover::run(model, context, options, [&](Prover& prover) {
    Setting setting(model, prover);
    check_constants(setting);
    prove_weights(setting);
    prove_main_phase(setting);
    prove_final_phase_from_start(setting);
    findings.witnesses = setting.witnesses;
  });
  if (findings.proof.is_complete()) findings.theorem = Seal::proved(claim_of(model));
  return findings;
}

}  // namespace coverproof::induction
