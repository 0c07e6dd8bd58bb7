#pragma once

// The definitions of Pieces.v, under the same names.

#include <map>

#include "verifier/coq/language/model.h"

namespace coverproof::coq {

using Bags = std::vector<Bag>;

Renaming job_terms(const Term& previous, const Term& size);
Term constant(const Term& term);

class Pieces {
 public:
  explicit Pieces(const Model& model) : model_(model) {}

  Term volume(const Bags& bags) const;
  Term jobs(const Bags& bags) const;
  Term weight(std::size_t weight, const Bags& bags) const;
  Formula inside(std::size_t piece) const;
  Formula on_lines(std::size_t piece) const;
  /// Each bag's formula is made once, so that it is also put into normal form once.
  const Formula& is_real(Bag bag);

 private:
  Term totals(const Bags& bags, const std::function<Term(Bag, std::size_t)>& piece_total) const;

  const Model& model_;
  std::map<Bag, Formula> real_;
};

}  // namespace coverproof::coq
