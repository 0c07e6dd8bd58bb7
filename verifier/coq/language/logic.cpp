#include "verifier/coq/language/logic.h"

#include <optional>
#include <span>
#include <utility>

namespace coverproof::coq {

Term::Term(Leaf leaf) : node_(std::make_shared<const Node>(Node{Kind::leaf, std::move(leaf)})) {}

Term::Term(Kind kind, const Term& left, const Term& right)
    : node_(std::make_shared<const Node>(
          Node{kind, {}, {left, right}, kind >= Kind::min || left.has_cases() || right.has_cases()})) {}

Formula::Formula(bool truth) : Formula(truth ? Kind::always : Kind::never, {}, {}) {}

Formula::Formula(Kind kind, std::vector<Term> sides, std::vector<Formula> parts)
    : node_(std::make_shared<const Node>(Node{kind, std::move(sides), std::move(parts)})) {}

Term number(const Rational& value) {
  return Term(value);
}

Term operator+(const Term& a, const Term& b) {
  return {Term::Kind::add, a, b};
}

Term operator-(const Term& a, const Term& b) {
  return {Term::Kind::sub, a, b};
}

Term operator*(const Term& a, const Term& b) {
  return {Term::Kind::mul, a, b};
}

Formula operator<(const Term& a, const Term& b) {
  return {Formula::Kind::less, {a, b}, {}};
}

Formula operator<=(const Term& a, const Term& b) {
  return {Formula::Kind::at_most, {a, b}, {}};
}

Formula equal(const Term& a, const Term& b) {
  return {Formula::Kind::equal, {a, b}, {}};
}

Formula operator!(const Formula& formula) {
  return {Formula::Kind::negation, {}, {formula}};
}

Formula operator&&(const Formula& a, const Formula& b) {
  return {Formula::Kind::both, {}, {a, b}};
}

Formula operator||(const Formula& a, const Formula& b) {
  return {Formula::Kind::either, {}, {a, b}};
}

Term add_up(std::size_t count, const std::function<Term(std::size_t)>& term) {
  Term sum;
  while (count-- > 0) sum = term(count) + sum;
  return sum;
}

Formula all(std::size_t count, const std::function<Formula(std::size_t)>& formula) {
  Formula result(true);
  while (count-- > 0) result = formula(count) && result;
  return result;
}

Formula any(std::size_t count, const std::function<Formula(std::size_t)>& formula) {
  Formula result(false);
  while (count-- > 0) result = formula(count) || result;
  return result;
}

// A long list is halved, so that no formula is deep. A short one nests to the right, as Coq writes it.
static Formula connected(Formula::Kind kind, std::span<const Formula> parts) {
  constexpr std::size_t short_list = 8;
  if (parts.empty()) return Formula(kind == Formula::Kind::both);
  if (parts.size() == 1) return parts[0];
  const std::size_t first = parts.size() <= short_list ? 1 : parts.size() / 2;
  return {kind, {}, {connected(kind, parts.first(first)), connected(kind, parts.subspan(first))}};
}

Formula conjunction(const std::vector<Formula>& parts) {
  return connected(Formula::Kind::both, parts);
}

Term renamed(const Term& term, const Renaming& image) {
  if (term.kind() != Term::Kind::leaf)
    return {term.kind(), renamed(term.left(), image), renamed(term.right(), image)};
  const auto* variable = std::get_if<Variable>(&term.leaf());
  return variable != nullptr ? image(*variable) : term;
}

Formula renamed(const Formula& formula, const Renaming& image) {
  std::vector<Term> sides = formula.sides();
  std::vector<Formula> parts = formula.parts();
  for (Term& side : sides) side = renamed(side, image);
  for (Formula& part : parts) part = renamed(part, image);
  return {formula.kind(), std::move(sides), std::move(parts)};
}

namespace {

// Lets `evaluate` build a term, and gives back the subtractions that the parser made into sums.
struct Built {
  explicit Built(const Rational& value) : term(value) {}
  explicit Built(Term value) : term(std::move(value)) {}

  Term term;
};

// The term that this one is written as the negative of.
std::optional<Term> negated_in(const Term& term) {
  const Term& first = term.kind() == Term::Kind::mul ? term.left() : term;
  const auto* factor = first.kind() == Term::Kind::leaf ? std::get_if<Rational>(&first.leaf()) : nullptr;
  if (factor == nullptr || factor->sign() >= 0) return std::nullopt;
  if (term.kind() == Term::Kind::leaf) return number(-*factor);
  return *factor == -1 ? term.right() : number(-*factor) * term.right();
}

Built operator+(const Built& a, const Built& b) {
  if (const auto subtrahend = negated_in(b.term)) return Built(a.term - *subtrahend);
  if (const auto subtrahend = negated_in(a.term)) return Built(b.term - *subtrahend);
  return Built(a.term + b.term);
}

Built operator*(const Built& a, const Built& b) {
  return Built(a.term * b.term);
}

Built operator/(const Built& a, const Built& b) {
  return Built({Term::Kind::div, a.term, b.term});
}

Built minimum(const Built& a, const Built& b) {
  return Built({Term::Kind::min, a.term, b.term});
}

Built maximum(const Built& a, const Built& b) {
  return Built({Term::Kind::max, a.term, b.term});
}

}  // namespace

Term term_of(const Expression& expression) {
  return evaluate<Built>(expression, [](Variable variable) { return Built(Term(variable)); }).term;
}

Formula formula_of(const Condition& condition) {
  std::vector<Formula> parts;
  parts.reserve(condition.parts.size());
  for (const Condition& part : condition.parts) parts.push_back(coq::formula_of(part));
  switch (condition.kind) {
    case Condition::Kind::all: return conjunction(parts);
    case Condition::Kind::any: return connected(Formula::Kind::either, parts);
    case Condition::Kind::negation: return !parts[0];
    default: break;
  }
  const Term left = term_of(condition.sides[0]);
  const Term right = term_of(condition.sides[1]);
  switch (condition.relation) {
    case Relation::less: return left < right;
    case Relation::at_most: return left <= right;
    case Relation::equal: return equal(left, right);
    case Relation::unequal: return !equal(left, right);
    case Relation::at_least: return right <= left;
    default: return right < left;
  }
}

}  // namespace coverproof::coq
