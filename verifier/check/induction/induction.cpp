#include "verifier/check/induction/induction.h"

#include "verifier/check/induction/obligations.h"

namespace coverproof::induction {

std::vector<Setting::Witness> prove(const Algorithm& model, Prover& prover) {
  Setting setting(model, prover);
  check_constants(setting);
  prove_weights(setting);
  prove_main_phase(setting);
  prove_final_phase_from_start(setting);
  return setting.witnesses;
}

}  // namespace coverproof::induction
