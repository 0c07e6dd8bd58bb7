#include "verifier/check/induction/setting.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace coverproof::induction {

std::string JobSet::describe(const Valuation& values) const {
  std::vector<std::string> jobs;
  for (const auto& [piece_count, piece_size] : counts_and_sizes) {
    const Rational copies = values(piece_count);
    if (copies.sign() == 0) continue;
    const std::string job = (values(piece_size) / copies).str();
    if (copies > 3) {
      jobs.push_back(fmt::format("{} jobs of {}", copies.str(), job));
    } else {
      jobs.insert(jobs.end(), copies.to_int64().value_or(0), job);
    }
  }
  return "{" + joined(jobs, ", ") + "}";
}

static Weight sole_weight(const Algorithm& model) {
  Weight weight =
      model.annotations.weights.empty() ? Weight{.span = model.heading.span} : model.annotations.weights[0];
  if (!weight.optimal_claim) weight.optimal_claim = model.optimum;
  if (!weight.closed_claim) weight.closed_claim = weight.optimal_claim;
  return weight;
}

Setting::Setting(const Algorithm& algorithm, Prover& shared_prover)
    : model(algorithm),
      prover(shared_prover),
      weight(sole_weight(algorithm)),
      domain{{"The theorem is about this m.", machines >= 1 && formula(model.machines.meaning, {})}},
      optimum(fixed(model.optimum.meaning)),
      level(fixed(model.level.meaning)),
      optimal_weight(fixed(weight.optimal_claim->meaning)),
      closed_weight(fixed(weight.closed_claim->meaning)) {
  size_weight = symbolic_weight(weight.rows, machines, size);
  bool is_supported = model.assumptions.empty() && model.annotations.weights.size() == 1 &&
                      model.annotations.weights[0].optimal_claim &&
                      model.annotations.weights[0].closed_claim && !model.rows_mention(Quantity::credit);
  for (const Quantity quantity :
       {Quantity::previous_size, Quantity::empty, Quantity::closed, Quantity::covered}) {
    is_supported = is_supported && !model.rows_mention(quantity);
    for (const auto& invariant : model.annotations.invariants)
      is_supported = is_supported && !(invariant && invariant->meaning.mentions(quantity));
  }
  if (!is_supported) {
    prover.leave_open({"language", "constants", model.heading.span, "The prover handles this model."},
                      "It needs one weight with both claims, and no assumption or counter.");
  }
}

Term Setting::fixed(const Expression& expression) const {
  return evaluate<Term>(expression, [&](Variable) { return machines; });
}

JobSet Setting::any_jobs(const std::string& name) const {
  JobSet jobs{.load = Term::real("L(" + name + ")"), .weight = Term::real("W(" + name + ")")};
  std::vector<Term> counts;
  std::vector<Term> sizes;
  std::vector<Term> weights;
  std::vector<Formula> facts;
  for (const Piece& piece : pieces) {
    const Term count = counts.emplace_back(Term::integer(fmt::format("n{}({})", counts.size() + 1, name)));
    const Term sum = sizes.emplace_back(Term::real(fmt::format("s{}({})", sizes.size() + 1, name)));
    weights.push_back(piece.weight.at(sum, count));
    // A piece is an interval, so jobs in it with this count and total exist exactly when their average lies
    // in it.
    facts.push_back((count == 0 && sum == 0) ||
                    all_of({count >= 1, sum >= 0, piece.holds_average(sum, count)}));
    jobs.counts_and_sizes.emplace_back(count, sum);
  }
  jobs.count = sum_of(counts);
  facts.insert(facts.begin(), {jobs.load == sum_of(sizes), jobs.weight == sum_of(weights)});
  jobs.is_real = {
      name + " is a set of jobs: n of them, of total size s, in each piece of the weight function.",
      all_of(facts)};
  return jobs;
}

Formula Setting::formula(const Condition& condition, const std::vector<Machine>& active,
                         const Term& credit) const {
  return formula_of(condition, [&](Variable variable) {
    switch (variable.quantity) {
      case Quantity::job_size: return size;
      case Quantity::load: return active[variable.index].load;
      case Quantity::weight: return active[variable.index].weight;
      case Quantity::job_count: return active[variable.index].count;
      case Quantity::credit: return credit;
      default: return machines;
    }
  });
}

void Setting::prove(const Goal& goal, const Term& jobs) {
  if (const auto values = prover.prove(goal)) witnesses.push_back({(*values)(machines), (*values)(jobs)});
}

}  // namespace coverproof::induction
