// Formulas for people. No verdict depends on this text.

#include <algorithm>
#include <array>

#include "smt/smtlib.h"

namespace coverproof::smt {
namespace {

/// Multiples of terms that are not sums, in the order of their first occurrence, and a constant.
struct Combination {
  void add(const Node& node, const Rational& factor) {
    if (node.op == Operator::constant) {
      constant += factor * node.value;
    } else if (node.op == Operator::sum) {
      for (const NodePointer& operand : node.operands) add(*operand, factor);
    } else if (node.op == Operator::product && node.operands[0]->op == Operator::constant) {
      add(*node.operands[1], factor * node.operands[0]->value);
    } else if (const auto known = std::ranges::find(terms, &node, &Multiple::first); known != terms.end()) {
      known->second += factor;
    } else {
      terms.emplace_back(&node, factor);
    }
  }

  using Multiple = std::pair<const Node*, Rational>;
  std::vector<Multiple> terms;
  Rational constant;
};

class InfixPrinter {
 public:
  explicit InfixPrinter(std::size_t length) : length_(length) {}

  std::string print(const Node& node) {
    write(node, Binding::loosest);
    return is_full() ? text_ + " …" : text_;
  }

 private:
  enum class Binding { loosest, connective, comparison, sum, product, atom };

  static bool is_comparison(const Node& node) {
    return node.op >= Operator::less && node.op <= Operator::equal;
  }

  static Binding binding(const Node& node) {
    switch (node.op) {
      case Operator::disjunction:
      case Operator::conjunction: return Binding::connective;
      case Operator::choice: return Binding::loosest;
      case Operator::sum: return Binding::sum;
      case Operator::product:
        return node.operands[0]->op == Operator::constant ? Binding::sum : Binding::product;
      case Operator::quotient: return Binding::product;
      case Operator::constant:
        return node.value.sign() < 0 || !node.value.is_whole() ? Binding::sum : Binding::atom;
      case Operator::variable: return Binding::atom;
      default: return Binding::comparison;
    }
  }

  bool is_full() const { return text_.size() > length_; }
  void emit(std::string_view piece) {
    if (!is_full()) text_ += piece;
  }

  void write(const Node& node, Binding needed) {
    if (is_full()) return;
    const bool bracket = binding(node) < needed;
    if (bracket) emit("(");
    write_bare(node);
    if (bracket) emit(")");
  }

  // Where "and" and "or" meet, there are always brackets.
  void write_connective(const Node& node) {
    for (const NodePointer& operand : node.operands) {
      if (&operand != &node.operands.front()) emit(node.op == Operator::conjunction ? " and " : " or ");
      write(*operand, operand->op == node.op ? Binding::connective : Binding::comparison);
    }
  }

  void write_combination(const Combination& sum) {
    bool is_first = true;
    const auto write_sign = [&](const Rational& factor) {
      emit(factor.sign() < 0 ? (is_first ? "-" : " - ") : is_first ? "" : " + ");
      is_first = false;
      return factor * factor.sign();
    };
    for (const auto& [term, factor] : sum.terms) {
      if (factor.sign() == 0) continue;
      if (const Rational size = write_sign(factor); size != 1)
        emit(size.is_whole() ? size.str() + "*" : "(" + size.str() + ")*");
      write(*term, Binding::product);
    }
    if (sum.constant.sign() != 0 || is_first) emit(write_sign(sum.constant).str());
  }

  // Each term goes to the side on which it is positive, and the first one stands on the left.
  void write_comparison(const Node& node, bool is_negated) {
    Combination difference;
    difference.add(*node.operands[0], 1);
    difference.add(*node.operands[1], -1);
    std::erase_if(difference.terms, [](const auto& term) { return term.second.sign() == 0; });
    const int direction = difference.terms.empty() ? 1 : difference.terms[0].second.sign();
    std::array<Combination, 2> sides;
    for (const auto& [term, factor] : difference.terms)
      sides.at(factor.sign() == direction ? 0 : 1).terms.emplace_back(term, factor * factor.sign());
    sides[1].constant = -difference.constant * direction;
    const bool is_strict = (node.op == Operator::less) != is_negated;
    const bool is_below = (direction > 0) != is_negated;
    write_combination(sides[0]);
    emit(node.op == Operator::equal ? (is_negated ? " != " : " = ")
         : is_below                 ? (is_strict ? " < " : " <= ")
                                    : (is_strict ? " > " : " >= "));
    write_combination(sides[1]);
  }

  void write_bare(const Node& node) {
    if (is_comparison(node)) return write_comparison(node, false);
    switch (node.op) {
      case Operator::constant:
        return emit(node.sort != Sort::boolean ? node.value.str() : node.value == 1 ? "true" : "false");
      case Operator::variable: return emit(node.label);
      case Operator::conjunction:
      case Operator::disjunction: return write_connective(node);
      case Operator::negation:
        if (is_comparison(*node.operands[0])) return write_comparison(*node.operands[0], true);
        emit("not ");
        return write(*node.operands[0], Binding::atom);
      case Operator::choice:
        for (std::size_t i = 0; i < 3; ++i) {
          emit(i == 0 ? "if " : i == 1 ? " then " : " else ");
          write(*node.operands[i], i == 2 ? Binding::loosest : Binding::connective);
        }
        return;
      default: break;
    }
    if (binding(node) == Binding::sum) {
      Combination sum;
      sum.add(node, 1);
      return write_combination(sum);
    }
    write(*node.operands[0], Binding::product);
    emit(node.op == Operator::product ? "*" : "/");
    write(*node.operands[1], Binding::atom);
  }

  std::size_t length_;
  std::string text_;
};

}  // namespace

std::string to_infix(const Formula& formula, std::size_t length) {
  return InfixPrinter(length).print(*formula.node());
}

}  // namespace coverproof::smt
