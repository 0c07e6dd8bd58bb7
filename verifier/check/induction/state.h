#pragma once

#include "verifier/check/induction/setting.h"

namespace coverproof::induction {

/// Any state of the main phase in one configuration, for any m.
struct State {
  State(const Setting& shared, const Configuration& which);

  Term total_weight() const;
  Term job_count() const;
  /// The numbers of machines, and what each active machine holds.
  Lines describe(const Valuation& values) const;

  const Setting& setting;
  const Configuration& configuration;
  Term closed = Term::integer("closed");
  Term empty = Term::integer("empty");
  Term credit = Term::real("credit");
  std::vector<JobSet> contents;
  std::vector<Machine> active;
  Facts facts;
};

/// What a row's actions do to a state.
struct Effect {
  /// With `empties` given, only so many empty machines are left; without, there are enough.
  Effect(const State& state, const Row& row, std::optional<std::int64_t> empties);

  /// A name that no machine was left for has no entry.
  std::vector<std::optional<Machine>> slots;
  /// The machines that the row closes, each with a name for people.
  std::vector<std::pair<std::string, Machine>> closed;
  Term credit;

  std::vector<Machine> active() const;
};

/// Whether machine `index` is the uncovered one that `rule` picks. Ties go to the first.
Formula is_chosen(const std::vector<Term>& loads, std::size_t index, const Term& level, FinalRule rule);

}  // namespace coverproof::induction
