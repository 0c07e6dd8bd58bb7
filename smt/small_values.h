#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "smt/solver.h"

namespace coverproof::smt {

/// Turns a solution into one that people can read, by adding wishes to the solver while they can be met.
/// It uses plain checks only, since Z3's optimiser is wrong under strict inequalities.
class SmallValues {
 public:
  /// Finds an acceptable solution of what the solver holds, if it can.
  using Solve = std::function<std::optional<Valuation>()>;

  SmallValues(Solver& solver, Solve solve, Valuation start)
      : solver_(solver), solve_(std::move(solve)), values_(std::move(start)) {}

  /// Keeps the wish if some solution meets it.
  bool prefer(const Formula& wish);
  /// Makes each as small as it can be, in turn, but not negative.
  void minimize(const std::vector<Term>& integers);
  /// Gives each a small denominator.
  void round(const std::vector<Term>& reals);
  const Valuation& values() const { return values_; }

 private:
  void round_one(const Term& real);

  Solver& solver_;
  Solve solve_;
  Valuation values_;
};

}  // namespace coverproof::smt
