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
