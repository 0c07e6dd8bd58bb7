// Each comparison is read as `factor * (quantity - threshold)` against zero, for a linear quantity.
// Below the middle threshold, the comparisons with it and with higher ones have a known truth value;
// from it on, those with lower ones do. Each half states its side, and has those values put in.

#include "smt/halving.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>
#include <vector>

namespace coverproof::smt {
namespace {

// With fewer, Z3 is quicker on the whole.
constexpr std::size_t many_thresholds = 24;

// A coefficient for each variable, by its place in `variables_of`.
using Coefficients = std::map<std::size_t, Rational>;
using Places = std::unordered_map<const Node*, std::size_t>;

struct LinearForm {
  Coefficients coefficients;
  Rational constant;
  // Sums share their parts, so one that is written out can be huge. Thresholds stand in short ones.
  int nodes_left = 32;

  // False for a term that is not linear, or is long.
  bool add(const Node& node, const Rational& factor, const Places& places) {
    if (--nodes_left < 0) return false;
    switch (node.op) {
      case Operator::constant: constant += factor * node.value; return true;
      case Operator::variable: coefficients[places.at(&node)] += factor; return true;
      case Operator::sum:
        return std::ranges::all_of(node.operands,
                                   [&](const NodePointer& part) { return add(*part, factor, places); });
      case Operator::product:
        return node.operands[0]->op == Operator::constant &&
               add(*node.operands[1], factor * node.operands[0]->value, places);
      default: return false;
    }
  }
};

struct Comparison {
  NodePointer node;
  Rational threshold;
  int factor_sign = 1;

  // Where the quantity is below the threshold (-1) or above it (1).
  NodePointer truth(int side) const {
    return make_node(node->op, {Term(factor_sign * side).node(), Term().node()});
  }
};

std::vector<NodePointer> comparisons_in(const Formula& formula) {
  std::vector<NodePointer> found;
  std::unordered_set<const Node*> seen;
  const auto visit = [&](const auto& self, const NodePointer& node) -> void {
    if (node->operands.empty() || !seen.insert(node.get()).second) return;
    if (node->op == Operator::less || node->op == Operator::at_most || node->op == Operator::equal)
      found.push_back(node);
    for (const NodePointer& operand : node->operands) self(self, operand);
  };
  visit(visit, formula.node());
  return found;
}

// The first coefficient of each quantity is 1.
std::map<Coefficients, std::vector<Comparison>> by_quantity(const std::vector<NodePointer>& comparisons,
                                                            const std::vector<NodePointer>& variables) {
  Places places;
  for (std::size_t i = 0; i < variables.size(); ++i) places[variables[i].get()] = i;
  std::map<Coefficients, std::vector<Comparison>> groups;
  for (const NodePointer& node : comparisons) {
    LinearForm form;
    if (!form.add(*node->operands[0], 1, places) || !form.add(*node->operands[1], -1, places)) continue;
    std::erase_if(form.coefficients, [](const auto& entry) { return entry.second.sign() == 0; });
    if (form.coefficients.empty()) continue;
    const Rational factor = form.coefficients.begin()->second;
    for (auto& [place, coefficient] : form.coefficients) coefficient = coefficient / factor;
    groups[form.coefficients].push_back({node, -form.constant / factor, factor.sign()});
  }
  return groups;
}

}  // namespace

std::optional<std::pair<Formula, Formula>> halves_of(const Formula& formula) {
  const std::vector<NodePointer> comparisons = comparisons_in(formula);
  if (comparisons.size() < 4 * many_thresholds) return std::nullopt;
  const std::vector<NodePointer> variables = variables_of(formula);
  for (const auto& [coefficients, group] : by_quantity(comparisons, variables)) {
    std::set<Rational> thresholds;
    for (const Comparison& comparison : group) thresholds.insert(comparison.threshold);
    if (thresholds.size() < many_thresholds) continue;
    const Rational middle = *std::next(thresholds.begin(), std::ssize(thresholds) / 2);
    Substitution below;
    Substitution from;
    for (const Comparison& comparison : group) {
      if (comparison.threshold >= middle) {
        below[comparison.node] = comparison.truth(-1);
      } else {
        from[comparison.node] = comparison.truth(1);
      }
    }
    Term quantity;
    for (const auto& [place, coefficient] : coefficients)
      quantity = quantity + coefficient * Term(variables[place]);
    const Formula lower = quantity < middle && substitute(formula, std::move(below));
    const Formula upper = quantity >= middle && substitute(formula, std::move(from));
    // What both halves keep is solved twice, so it must be the lesser part.
    if (2 * (comparisons_in(lower).size() + comparisons_in(upper).size()) <= 3 * comparisons.size())
      return std::pair(lower, upper);
  }
  return std::nullopt;
}

}  // namespace coverproof::smt
