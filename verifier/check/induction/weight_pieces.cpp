// Splits the sizes at each comparison, `min` and `max` in a row, and drops the parts that are empty.
// The ends of a piece are never ordered or computed, so they are free to depend on m.

#include "verifier/check/induction/weight_pieces.h"

namespace coverproof::induction {
namespace {

class PieceCutter {
 public:
  PieceCutter(const Algorithm& model, Term machines, const Facts& domain, Prover& prover)
      : model_(model),
        machines_(std::move(machines)),
        domain_(conjunction_of(domain) && size_ >= 0),
        prover_(prover) {}

  std::vector<Piece> cut() {
    std::vector<Piece> pieces;
    if (model_.annotations.weights.empty()) return pieces;
    for (const WeightRow& row : model_.annotations.weights[0].rows) {
      for (const Piece& region : split(row.when.meaning, {}).inside)
        append(pieces, linearize(row.weight.meaning, region));
    }
    return pieces;
  }

 private:
  struct Sides {
    std::vector<Piece> inside;
    std::vector<Piece> outside;
  };

  void append(std::vector<Piece>& pieces, const std::vector<Piece>& more) const {
    pieces.insert(pieces.end(), more.begin(), more.end());
    if (pieces.size() > 1000)
      model_.source.fail(model_.annotations.weights[0].span,
                         "the weight function is past the limit of 1,000 linear pieces");
  }

  static Linear difference(const Linear& a, const Linear& b) {
    return {a.slope - b.slope, a.offset - b.offset};
  }

  // The part of the region in which the bound holds: one piece or none.
  std::vector<Piece> restricted(Piece region, const Linear& function, Relation relation) {
    region.bounds.emplace_back(function, relation);
    if ((work_ += region.bounds.size()) > 100'000) {
      model_.source.fail(model_.annotations.weights[0].span,
                         "cutting the weight function into pieces is past the limit of 100,000 comparisons; "
                         "write it as more, simpler rows");
    }
    if (!prover_.may_hold(domain_ && region.holds_average(size_, 1))) return {};
    return {std::move(region)};
  }

  // Pieces of the region, each with the expression as its weight.
  std::vector<Piece> linearize(const Expression& expression, Piece region) {
    if (expression.dependence() != Dependence::state) {
      region.weight = {0, evaluate<Term>(expression, [&](Variable) { return machines_; })};
      return {region};
    }
    if (expression.kind() == Expression::Kind::variable) {
      region.weight = {1, 0};
      return {region};
    }
    std::vector<Piece> pieces = linearize(expression.operands()[0], region);
    for (std::size_t i = 1; i < expression.operands().size(); ++i) {
      std::vector<Piece> next;
      for (const Piece& left : pieces) {
        for (const Piece& right : linearize(expression.operands()[i], left))
          append(next, combined(expression.kind(), left.weight, right));
      }
      pieces = std::move(next);
    }
    return pieces;
  }

  std::vector<Piece> combined(Expression::Kind kind, const Linear& a, Piece piece) {
    const Linear b = piece.weight;
    switch (kind) {
      case Expression::Kind::sum: piece.weight = {a.slope + b.slope, a.offset + b.offset}; return {piece};
      // The parser has made sure that at most one factor, and no divisor, depends on p.
      case Expression::Kind::product:
        piece.weight = {a.slope * b.offset + a.offset * b.slope, a.offset * b.offset};
        return {piece};
      case Expression::Kind::quotient:
        piece.weight = {a.slope / b.offset, a.offset / b.offset};
        return {piece};
      default: break;
    }
    const bool least = kind == Expression::Kind::minimum;
    std::vector<Piece> pieces =
        restricted(piece, difference(a, b), least ? Relation::greater : Relation::less);
    piece.weight = a;
    append(pieces, restricted(piece, difference(a, b), least ? Relation::at_most : Relation::at_least));
    return pieces;
  }

  Sides split(const Condition& condition, const Piece& region) {
    if (condition.kind == Condition::Kind::comparison) return split_comparison(condition, region);
    if (condition.kind == Condition::Kind::negation) {
      Sides sides = split(condition.parts[0], region);
      return {std::move(sides.outside), std::move(sides.inside)};
    }
    const bool all = condition.kind == Condition::Kind::all;
    std::vector<Piece> undecided = {region};
    std::vector<Piece> decided;
    for (const Condition& part : condition.parts) {
      std::vector<Piece> still;
      for (const Piece& piece : undecided) {
        const Sides sides = split(part, piece);
        append(still, all ? sides.inside : sides.outside);
        append(decided, all ? sides.outside : sides.inside);
      }
      undecided = std::move(still);
    }
    return all ? Sides{undecided, decided} : Sides{decided, undecided};
  }

  Sides split_comparison(const Condition& comparison, const Piece& region) {
    const Relation relation = comparison.relation;
    std::vector<Relation> cuts = {Relation::less, Relation::equal, Relation::greater};
    if (relation == Relation::less || relation == Relation::at_least)
      cuts = {Relation::less, Relation::at_least};
    if (relation == Relation::at_most || relation == Relation::greater)
      cuts = {Relation::at_most, Relation::greater};
    Sides sides;
    for (const Piece& left : linearize(comparison.sides[0], region)) {
      for (const Piece& right : linearize(comparison.sides[1], left)) {
        for (const Relation cut : cuts) {
          const int sample = cut < Relation::equal ? -1 : cut == Relation::equal ? 0 : 1;
          append(compare(sample, relation, 0) ? sides.inside : sides.outside,
                 restricted(right, difference(left.weight, right.weight), cut));
        }
      }
    }
    return sides;
  }

  const Algorithm& model_;
  Term machines_;
  Term size_ = Term::real("p");
  Formula domain_;
  Prover& prover_;
  std::size_t work_ = 0;
};

}  // namespace

Formula Piece::holds_average(const Term& size, const Term& count) const {
  std::vector<Formula> parts;
  parts.reserve(bounds.size());
  for (const auto& [function, relation] : bounds)
    parts.push_back(compare(function.at(size, count), relation, Term()));
  return all_of(parts);
}

std::vector<Piece> cut_into_pieces(const Algorithm& model, const Term& machines, const Facts& domain,
                                   Prover& prover) {
  return PieceCutter(model, machines, domain, prover).cut();
}

}  // namespace coverproof::induction
