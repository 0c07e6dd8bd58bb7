#include "verifier/bounded/promise.h"

#include <set>

#include "verifier/proof/symbolic.h"

namespace coverproof::bounded {

// Besides the volume: count a job below the level as at most `cap`, and any other job as `full`.
// A machine at the optimum has a job of the second kind, or two capped jobs, or one capped job and
// more than optimum - level besides, or no capped job. With `full` the least of these, it counts `full`.
Formula Promise::weighs_enough() const {
  const Rational& optimum = scale_.optimum;
  const Rational& level = scale_.level;
  std::vector<Formula> facts;
  std::vector<Term> volume = fluid_;
  for (const Term& job : jobs_) {
    const Term useful = volume.emplace_back(Term::real("volume"));
    facts.push_back(useful <= job && useful <= optimum);
  }
  facts.push_back(sum_of(volume) >= optimum * machines_);
  if (level >= optimum) return all_of(facts);

  for (const Rational& cap : std::set{optimum - level, optimum / 2}) {
    const Rational full = std::min({cap * 2, cap + optimum - level, optimum});
    std::vector<Term> weights;
    for (const Term& job : jobs_) {
      const Term weight = weights.emplace_back(Term::real("weight"));
      facts.push_back(weight <= full && (job >= level || (weight <= job && weight <= cap)));
    }
    for (const Term& amount : fluid_)
      weights.push_back(choose(amount < level, amount, amount * std::max(Rational(1), full / level)));
    facts.push_back(sum_of(weights) >= full * machines_);
  }
  return all_of(facts);
}

Formula Promise::has_schedule() {
  std::vector<Formula> facts;
  std::vector<Term> loads(machines_);
  goes_to_.assign(jobs_.size(), {});
  // Machines are alike, so they are opened in order: a job may use one only if an earlier job uses the one
  // before.
  std::vector<Formula> in_use(machines_, Formula(false));
  for (std::size_t job = 0; job < jobs_.size(); ++job) {
    std::vector<Formula>& choices = goes_to_[job];
    for (std::size_t machine = 0; machine < loads.size() && machine <= job; ++machine) {
      const Formula& here = choices.emplace_back(Formula::variable("goes_to"));
      if (machine > 0) facts.push_back(implies(here, in_use[machine - 1]));
      const Term share = Term::real("share");
      facts.push_back(all_of({share >= 0, share <= jobs_[job], here || share <= 0}));
      loads[machine] = loads[machine] + share;
    }
    for (std::size_t machine = 0; machine < choices.size(); ++machine)
      in_use[machine] = in_use[machine] || choices[machine];
    facts.push_back(any_of(choices) && at_most_one(choices));
  }
  std::vector<Term> top_ups;
  for (const Term& load : loads) {
    const Term top_up = top_ups.emplace_back(fluid_.empty() ? Term() : Term::real("top_up"));
    facts.push_back(top_up >= 0 && load + top_up >= scale_.optimum);
  }
  facts.push_back(sum_of(top_ups) <= sum_of(fluid_));
  return all_of(facts);
}

Assignment Promise::assignment(const smt::Valuation& values) const {
  Assignment machines;
  for (const std::vector<Formula>& choices : goes_to_)
    machines.push_back(std::ranges::find_if(choices, std::cref(values)) - choices.begin());
  return machines;
}

}  // namespace coverproof::bounded
