#pragma once

#include "smt/solver.h"

namespace coverproof::smt {

struct Decision {
  Answer answer = Answer::unknown;
  /// For `sat`. It was checked against the formula by our own arithmetic.
  Valuation values;
};

/// Settles formulas one after another, each on its own, with the method that suits it.
class Decider {
 public:
  Decider(Context& context, Budget budget) : context_(context), budget_(budget), linear_(context, budget) {}

  Decision decide(const Formula& formula);
  /// Values that satisfy the formula as `values` do, but in small numbers.
  Valuation simplified(const Formula& formula, const Valuation& values);

 private:
  Decision decide_linear(const Formula& formula);
  Decision decide_over_integers(const Formula& formula);
  Decision decide_over_reals(const Formula& formula);

  Context& context_;
  Budget budget_;
  Solver linear_;
};

}  // namespace coverproof::smt
