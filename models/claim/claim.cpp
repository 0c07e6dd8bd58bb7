#include "models/claim/claim.h"

#include "models/algorithm/algorithm.h"
#include "models/certificate/certificate.h"
#include "models/grid/grid_algorithm.h"

namespace coverproof {

std::optional<Rational> Claim::ratio_at(std::int64_t machine_count) const {
  const auto lookup = [&](Variable variable) {
    return variable.quantity == Quantity::machines ? Rational(machine_count)
                                                   : parameters[variable.index].least;
  };
  try {
    if (machine_count < 1 || !holds(machines, lookup)) return std::nullopt;
    return evaluate<Rational>(optimum, lookup) / evaluate<Rational>(least_load, lookup);
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
}

Claim claim_of(const Algorithm& model) {
  Claim claim{.side = Claim::Side::upper,
              .name = model.heading.name,
              .optimum = model.optimum.meaning,
              .least_load = model.level.meaning,
              .machines = model.machines.meaning,
              .settings = model.settings};
  for (const Written<Condition>& assumption : model.assumptions)
    claim.assumptions.push_back(assumption.meaning);
  return claim;
}

Claim claim_of(const Adversary& model) {
  // Loads are whole grains, so an uncovered machine has at most the level less one grain.
  const Expression less_a_grain(Expression::Kind::product, {Rational(-1), model.grain});
  return {.side = Claim::Side::lower,
          .name = model.heading.name,
          .optimum = model.optimum.meaning,
          .least_load = Expression(Expression::Kind::sum, {model.level.meaning, less_a_grain}),
          .machines = model.machines.meaning,
          .parameters = model.parameters,
          .announcement = model.announcement,
          .settings = model.settings};
}

Claim claim_of(const Certificate& certificate) {
  return {.side = Claim::Side::lower,
          .optimum = Rational(certificate.optimum),
          .least_load = Rational(certificate.target),
          .terms = Claim::Terms::as_given,
          .machines = Condition::comparison(Expression(Variable{Quantity::machines}), Relation::at_least,
                                            Rational(certificate.machines))};
}

Claim claim_of(const GridAlgorithm& algorithm, const std::string& name) {
  return {.side = Claim::Side::upper,
          .name = name,
          .optimum = Rational(algorithm.optimum),
          .least_load = Rational(algorithm.level()),
          .machines = Condition::comparison(Expression(Variable{Quantity::machines}), Relation::at_most,
                                            Rational(algorithm.machines))};
}

}  // namespace coverproof
