#pragma once

#include <optional>
#include <utility>

#include "smt/formula.h"

namespace coverproof::smt {

/// Two much smaller formulas whose disjunction is equivalent to this one, if it is mostly about where one
/// quantity lies among very many thresholds. Z3's time grows with the square of their number, or faster.
std::optional<std::pair<Formula, Formula>> halves_of(const Formula& formula);

}  // namespace coverproof::smt
