#pragma once

#include "verifier/check/induction/weight_pieces.h"

namespace coverproof::induction {

/// Any finite set of jobs, exactly: for each piece of the weight function, a count and a total size.
struct JobSet {
  Term load;
  Term weight;
  Term count;
  std::vector<std::pair<Term, Term>> counts_and_sizes;
  Fact is_real;

  /// Actual jobs, in braces.
  std::string describe(const Valuation& values) const;
};

/// What a row can read of an active machine.
struct Machine {
  Term load;
  Term weight;
  Term count;
};

/// A model's constants as terms in m, and what all its obligations share.
struct Setting {
  Setting(const Algorithm& algorithm, Prover& shared_prover);

  Term fixed(const Expression& expression) const;
  JobSet any_jobs(const std::string& name) const;
  /// The conditions of a row, or of a configuration.
  Formula formula(const Condition& condition, const std::vector<Machine>& active,
                  const Term& credit = {}) const;
  /// Notes how large a failure's witness is, to steer the search for a counterexample.
  void prove(const Goal& goal, const Term& jobs = {});

  const Algorithm& model;
  Prover& prover;
  Weight weight;
  Term machines = Term::integer("m");
  Facts domain;
  Term optimum;
  Term level;
  Term optimal_weight;
  Term closed_weight;
  /// The arriving job.
  Term size = Term::real("p");
  Term size_weight;
  std::vector<Piece> pieces;

  struct Witness {
    Rational machines;
    Rational jobs;
  };
  std::vector<Witness> witnesses;
};

}  // namespace coverproof::induction
