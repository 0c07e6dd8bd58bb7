#pragma once

#include "verifier/check/proof/prover.h"

namespace coverproof::induction {

/// `slope * p + offset`. Both may depend on m.
struct Linear {
  Term slope;
  Term offset;

  /// Summed over `count` jobs of this total size.
  Term at(const Term& size, const Term& count) const { return slope * size + offset * count; }
};

/// An interval of job sizes on which the weight is linear.
struct Piece {
  /// Each says that a linear function stands in a relation to zero. None is `unequal`.
  std::vector<std::pair<Linear, Relation>> bounds;
  Linear weight;

  /// Whether the average of `count` jobs of this total size lies in the piece. `count` is positive.
  Formula holds_average(const Term& size, const Term& count) const;
};

/// The pieces of every row. An obligation confirms that they give the weight function.
std::vector<Piece> cut_into_pieces(const Algorithm& model, const Term& machines, const Facts& domain,
                                   Prover& prover);

}  // namespace coverproof::induction
