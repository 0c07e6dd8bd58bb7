#pragma once

#include "verifier/check/induction/setting.h"

namespace coverproof::induction {

/// States and discharges every obligation of an algorithm; docs/proofs.md says why they imply the theorem.
/// Gives the size of each state that breaks one.
std::vector<Setting::Witness> prove(const Algorithm& model, Prover& prover);

}  // namespace coverproof::induction
