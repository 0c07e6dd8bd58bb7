#pragma once

#include "verifier/check/proof/prover.h"

namespace coverproof::adversary {

/// States and discharges every obligation of a strategy; docs/proofs.md says why they imply the bound.
/// With `ProofOptions::Record::formulas` the result also gets its pictures and its place in the chart of
/// bounds.
void check(const Adversary& model, Prover& prover, ProofOptions::Record record, Result& result);

}  // namespace coverproof::adversary
