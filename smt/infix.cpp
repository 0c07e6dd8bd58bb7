// Formulas for people. No verdict depends on this text.

#include "models/base/text.h"
#include "smt/smtlib.h"

namespace coverproof::smt {
namespace {

class InfixPrinter {
 public:
  explicit InfixPrinter(std::size_t length) : length_(length) {}

  std::string print(const Node& node) {
    write(node, 0);
    return text_.size() > length_ ? text_ + " …" : text_;
  }

 private:
  static int binding(const Node& node) {
    switch (node.op) {
      case Operator::disjunction: return 1;
      case Operator::conjunction: return 2;
      case Operator::less:
      case Operator::at_most:
      case Operator::equal: return 3;
      case Operator::sum: return 4;
      case Operator::product:
      case Operator::quotient: return 5;
      default: return 6;
    }
  }

  void emit(std::string_view piece) {
    if (text_.size() <= length_) text_ += piece;
  }

  void write(const Node& node, int context) {
    if (text_.size() > length_) return;
    const bool bracket = binding(node) < context;
    if (bracket) emit("(");
    write_bare(node);
    if (bracket) emit(")");
  }

  void write_between(const Node& node, std::string_view sign) {
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
      if (i > 0) emit(sign);
      write(*node.operands[i], binding(node) + (node.op == Operator::quotient && i > 0 ? 1 : 0));
    }
  }

  void write_sum(const Node& node) {
    write(*node.operands[0], binding(node));
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
      const Node& term = *node.operands[i];
      const Node& factor = term.op == Operator::product ? *term.operands[0] : term;
      if (factor.op != Operator::constant || factor.value.sign() >= 0) {
        emit(" + ");
        write(term, binding(node));
        continue;
      }
      emit(" − ");
      if (&factor == &term || factor.value != -1) emit((-factor.value).str() + (&factor == &term ? "" : "·"));
      if (&factor != &term) write(*term.operands[1], binding(term));
    }
  }

  void write_bare(const Node& node) {
    switch (node.op) {
      case Operator::constant:
        return emit(node.sort != Sort::boolean ? node.value.str() : node.value == 1 ? "true" : "false");
      case Operator::variable: return emit(node.label);
      case Operator::sum: return write_sum(node);
      case Operator::product: return write_between(node, "·");
      case Operator::quotient: return write_between(node, "/");
      case Operator::less: return write_between(node, " < ");
      case Operator::at_most: return write_between(node, " ≤ ");
      case Operator::equal: return write_between(node, " = ");
      case Operator::conjunction: return write_between(node, " and ");
      case Operator::disjunction: return write_between(node, " or ");
      case Operator::negation: emit("not "); return write(*node.operands[0], binding(node));
      case Operator::choice:
        for (std::size_t i = 0; i < 3; ++i) {
          emit(i == 0 ? "(if " : i == 1 ? " then " : " else ");
          write(*node.operands[i], 0);
        }
        return emit(")");
    }
  }

  std::size_t length_;
  std::string text_;
};

}  // namespace

std::string to_infix(const Formula& formula, std::size_t length) {
  return InfixPrinter(length).print(*formula.node());
}

}  // namespace coverproof::smt
