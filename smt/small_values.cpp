#include "smt/small_values.h"

#include <set>

namespace coverproof::smt {

bool SmallValues::prefer(const Formula& wish) {
  if (!values_(wish)) {
    const Solver::Scope scope(solver_);
    solver_.add(wish);
    std::optional<Valuation> found = solve_();
    if (!found) return false;
    values_ = std::move(*found);
  }
  solver_.add(wish);
  return true;
}

void SmallValues::minimize(const std::vector<Term>& integers) {
  for (const Term& integer : integers) {
    Rational too_low = -1;
    // Small answers are the rule, so the trial bound starts low and doubles.
    for (int trial = 0; trial < 24 && too_low + 1 < values_(integer); ++trial) {
      const Rational bound = std::min(too_low * 2 + 2, ((too_low + values_(integer)) / 2).floor());
      if (!prefer(integer >= 0 && integer <= bound)) too_low = bound;
    }
    prefer(integer == values_(integer));
  }
}

void SmallValues::round(const std::vector<Term>& reals) {
  for (const int denominator : {1, 2, 3, 4}) {
    const Solver::Scope scope(solver_);
    for (const Term& real : reals) solver_.add(real * denominator == Term::integer("multiple"));
    if (std::optional<Valuation> found = solve_()) {
      values_ = std::move(*found);
      return;
    }
  }
  for (const Term& real : reals) round_one(real);
}

void SmallValues::round_one(const Term& real) {
  const Rational value = values_(real);
  std::set<Rational> tried;
  for (const int denominator :
       {1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 50, 100, 200, 500, 1000, 2000, 4000, 10000}) {
    if (value.denominator() <= denominator) break;
    for (const Rational& multiple : {(value * denominator).floor(), (value * denominator).ceil()}) {
      if (tried.insert(multiple / denominator).second && prefer(real == multiple / denominator)) return;
    }
  }
  prefer(real == value);
}

}  // namespace coverproof::smt
