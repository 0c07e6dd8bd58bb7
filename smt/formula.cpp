#include "smt/formula.h"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace coverproof::smt {
namespace {

NodePointer constant_node(const Rational& value, Sort sort) {
  return std::make_shared<const Node>(Node{.sort = sort, .value = value});
}

NodePointer number_node(const Rational& value) {
  return constant_node(value, value.is_whole() ? Sort::integer : Sort::real);
}

NodePointer truth_node(bool truth) {
  return constant_node(truth ? 1 : 0, Sort::boolean);
}

NodePointer variable_node(std::string label, Sort sort) {
  return std::make_shared<const Node>(
      Node{.op = Operator::variable, .sort = sort, .label = std::move(label)});
}

bool is_constant(const NodePointer& node) {
  return node->op == Operator::constant;
}

NodePointer unfolded(Operator op, std::vector<NodePointer> operands) {
  Node node{.op = op, .sort = op >= Operator::less ? Sort::boolean : Sort::integer};
  for (const NodePointer& operand : operands) {
    if (node.sort == Sort::integer && (operand->sort == Sort::real || op == Operator::quotient))
      node.sort = Sort::real;
    node.linear = node.linear && operand->linear;
    node.divides = node.divides || operand->divides || op == Operator::quotient;
  }
  if (op == Operator::quotient || (op == Operator::product && !is_constant(operands[0]))) node.linear = false;
  node.operands = std::move(operands);
  return std::make_shared<const Node>(std::move(node));
}

// Sums, conjunctions and disjunctions.
NodePointer folded_list(Operator op, std::vector<NodePointer> operands) {
  Rational constant;
  const Rational decisive = op == Operator::disjunction ? 1 : 0;
  for (const NodePointer& operand : operands) {
    if (!is_constant(operand)) continue;
    if (op != Operator::sum && operand->value == decisive) return operand;
    constant += operand->value;
  }
  std::erase_if(operands, is_constant);
  if (op == Operator::sum && (operands.empty() || constant.sign() != 0))
    operands.push_back(number_node(constant));
  if (operands.empty()) return truth_node(op == Operator::conjunction);
  return operands.size() == 1 ? operands[0] : unfolded(op, std::move(operands));
}

// A constant factor comes first.
NodePointer folded_product(const NodePointer& a, const NodePointer& b) {
  if (is_constant(a) && is_constant(b)) return number_node(a->value * b->value);
  if (is_constant(b)) return folded_product(b, a);
  if (is_constant(a) && a->value == 0) return a;
  if (is_constant(a) && a->value == 1) return b;
  return unfolded(Operator::product, {a, b});
}

template <class Wrapper>
std::vector<NodePointer> nodes_of(const std::vector<Wrapper>& wrappers) {
  std::vector<NodePointer> nodes;
  nodes.reserve(wrappers.size());
  for (const Wrapper& wrapper : wrappers) nodes.push_back(wrapper.node());
  return nodes;
}

// Rebuilds `node` from the leaves up. `done` starts with the replacements and gathers shared results.
template <class Leaf>
NodePointer rebuilt(const NodePointer& node, Substitution& done, const Leaf& leaf) {
  if (const auto found = done.find(node); found != done.end()) return found->second;
  if (node->operands.empty()) return leaf(node);
  std::vector<NodePointer> operands;
  operands.reserve(node->operands.size());
  for (const NodePointer& operand : node->operands) operands.push_back(rebuilt(operand, done, leaf));
  return done[node] = operands == node->operands ? node : make_node(node->op, operands);
}

// Gives "one of the parts holds", and adds the ways in which two could to `clashes`.
Formula some_part(std::span<const Formula> parts, std::vector<Formula>& clashes) {
  if (parts.size() == 1) return parts[0];
  const Formula left = some_part(parts.first(parts.size() / 2), clashes);
  const Formula right = some_part(parts.subspan(parts.size() / 2), clashes);
  clashes.push_back(left && right);
  return left || right;
}

}  // namespace

NodePointer make_node(Operator op, std::vector<NodePointer> operands) {
  if (op == Operator::sum || op == Operator::conjunction || op == Operator::disjunction) {
    return folded_list(op, std::move(operands));
  }
  const NodePointer& first = operands.front();
  const NodePointer& last = operands.back();
  const bool constants = is_constant(first) && is_constant(last);
  if (op == Operator::product) return folded_product(first, last);
  if (op == Operator::quotient && is_constant(last) && last->value.sign() != 0) {
    return folded_product(number_node(1 / last->value), first);
  }
  if (op == Operator::choice && is_constant(first)) return first->value == 1 ? operands[1] : last;
  if (op == Operator::less && constants) return truth_node(first->value < last->value);
  if (op == Operator::at_most && constants) return truth_node(first->value <= last->value);
  if (op == Operator::equal && constants) return truth_node(first->value == last->value);
  if (op == Operator::negation && constants) return truth_node(first->value == 0);
  return unfolded(op, std::move(operands));
}

Formula::Formula(bool truth) : node_(truth_node(truth)) {}

Formula Formula::variable(std::string label) {
  return Formula(variable_node(std::move(label), Sort::boolean));
}

Term::Term(const Rational& value) : node_(number_node(value)) {}

Term Term::real(std::string label) {
  return Term(variable_node(std::move(label), Sort::real));
}

Term Term::integer(std::string label) {
  return Term(variable_node(std::move(label), Sort::integer));
}

Term operator+(const Term& a, const Term& b) {
  return Term(make_node(Operator::sum, {a.node(), b.node()}));
}

Term operator-(const Term& a, const Term& b) {
  return a + Term(-1) * b;
}

Term operator*(const Term& a, const Term& b) {
  return Term(make_node(Operator::product, {a.node(), b.node()}));
}

Term operator/(const Term& a, const Term& b) {
  return Term(make_node(Operator::quotient, {a.node(), b.node()}));
}

Term sum_of(const std::vector<Term>& terms) {
  return Term(make_node(Operator::sum, nodes_of(terms)));
}

Term choose(const Formula& condition, const Term& then, const Term& otherwise) {
  return Term(make_node(Operator::choice, {condition.node(), then.node(), otherwise.node()}));
}

Term minimum(const Term& a, const Term& b) {
  return choose(a <= b, a, b);
}

Term maximum(const Term& a, const Term& b) {
  return choose(a <= b, b, a);
}

Formula operator<(const Term& a, const Term& b) {
  return Formula(make_node(Operator::less, {a.node(), b.node()}));
}

Formula operator<=(const Term& a, const Term& b) {
  return Formula(make_node(Operator::at_most, {a.node(), b.node()}));
}

Formula operator>(const Term& a, const Term& b) {
  return b < a;
}

Formula operator>=(const Term& a, const Term& b) {
  return b <= a;
}

Formula operator==(const Term& a, const Term& b) {
  return Formula(make_node(Operator::equal, {a.node(), b.node()}));
}

Formula operator!(const Formula& formula) {
  return Formula(make_node(Operator::negation, {formula.node()}));
}

Formula operator&&(const Formula& a, const Formula& b) {
  return all_of({a, b});
}

Formula operator||(const Formula& a, const Formula& b) {
  return any_of({a, b});
}

Formula implies(const Formula& premise, const Formula& conclusion) {
  return !premise || conclusion;
}

Formula all_of(const std::vector<Formula>& parts) {
  return Formula(make_node(Operator::conjunction, nodes_of(parts)));
}

Formula any_of(const std::vector<Formula>& parts) {
  return Formula(make_node(Operator::disjunction, nodes_of(parts)));
}

Formula at_most_one(const std::vector<Formula>& parts) {
  std::vector<Formula> clashes;
  if (!parts.empty()) some_part(parts, clashes);
  return !any_of(clashes);
}

Formula substitute(const Formula& formula, Substitution substitution) {
  return Formula(rebuilt(formula.node(), substitution, [](const NodePointer& leaf) { return leaf; }));
}

std::vector<NodePointer> variables_of(const Formula& formula) {
  std::vector<NodePointer> variables;
  std::unordered_set<const Node*> seen;
  const auto visit = [&](const auto& self, const NodePointer& node) -> void {
    if (!seen.insert(node.get()).second) return;
    if (node->op == Operator::variable) variables.push_back(node);
    for (const NodePointer& operand : node->operands) self(self, operand);
  };
  visit(visit, formula.node());
  return variables;
}

Rational Valuation::evaluate(const NodePointer& root) const {
  Substitution done;
  const auto value_of = [&](const NodePointer& leaf) {
    if (is_constant(leaf)) return leaf;
    const auto found = values_.find(leaf);
    return constant_node(found == values_.end() ? Rational() : found->second, leaf->sort);
  };
  return rebuilt(root, done, value_of)->value;
}

}  // namespace coverproof::smt
