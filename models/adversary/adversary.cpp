#include "models/adversary/adversary.h"

#include "models/base/text.h"

namespace coverproof {

std::string Rule::moves_text() const {
  return joined(moves, ", ", [](const Move& move) { return move.text; });
}

Polynomial Adversary::polynomial(const Expression& expression) const {
  return evaluate<Polynomial>(expression, [&](Variable variable) {
    const Quantity quantity = variable.quantity;
    const bool is_size = quantity == Quantity::named_job || quantity == Quantity::ranked_load ||
                         quantity == Quantity::open_total || quantity == Quantity::sand;
    return is_size ? Polynomial(variable) * polynomial(grain) : Polynomial(variable);
  });
}

std::optional<Rational> Adversary::constant_ratio() const {
  return in_grains(optimum.meaning).multiple_of(in_grains(level.meaning) - Rational(1));
}

std::string Adversary::ratio() const {
  if (const auto constant = constant_ratio()) return constant->str();
  const std::optional<Rational> held = (polynomial(level.meaning) - polynomial(grain)).constant();
  if (held == Rational(1)) return optimum.text;
  return "(" + optimum.text + ")/" + (held ? held->str() : "(" + level.text + " - " + kinds[sand].name + ")");
}

std::vector<bool> Adversary::reachable_from(StageId stage) const {
  std::vector<bool> reached(stages.size());
  for (std::vector<StageId> pending = {stage}; !pending.empty();) {
    const Stage& here = stages[pending.back()];
    pending.pop_back();
    for (const Rule& rule : here.rules) {
      const auto* next = std::get_if<StageId>(&rule.next.meaning);
      if (next == nullptr || reached[*next]) continue;
      reached[*next] = true;
      pending.push_back(*next);
    }
  }
  return reached;
}

}  // namespace coverproof
