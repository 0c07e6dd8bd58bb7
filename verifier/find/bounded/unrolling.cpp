#include "verifier/find/bounded/unrolling.h"

namespace coverproof::bounded {

namespace {

const Weight& first_weight(const Algorithm& model) {
  static const Weight none;
  return model.annotations.weights.empty() ? none : model.annotations.weights[0];
}

Expression allowance(const Algorithm& model) {
  return first_weight(model).allowance().value_or(Written<Expression>{}).meaning;
}

}  // namespace

Path Unrolling::start() const {
  if (!model_.assumptions.empty() || model_.annotations.weights.size() > 1 ||
      std::ranges::any_of(
          std::vector{Quantity::previous_size, Quantity::empty, Quantity::closed, Quantity::covered},
          [&](Quantity quantity) { return model_.rows_mention(quantity); })) {
    model_.source.fail(model_.heading.span, "the search for runs cannot read this model yet");
  }
  const std::int64_t names = std::ssize(model_.active);
  Path path{.empty = std::max<std::int64_t>(0, scale_.machines - names),
            .configuration = model_.start.meaning,
            .phase = scale_.machines < names ? Phase::final : Phase::main};
  for (std::int64_t i = 0; i < names; ++i) path.active.push_back({.exists = i < scale_.machines});
  return path;
}

Formula Unrolling::formula(const Condition& condition, const Path& path, const Term& job) const {
  return formula_of(condition, [&](Variable variable) -> Term {
    if (variable.quantity == Quantity::machines) return scale_.machines;
    if (variable.quantity == Quantity::job_size) return job;
    if (variable.quantity == Quantity::credit) return path.credit;
    const Path::Active& active = path.active[variable.index];
    return variable.quantity == Quantity::load     ? active.load
           : variable.quantity == Quantity::weight ? active.weight
                                                   : active.count;
  });
}

std::vector<Unrolling::Option> Unrolling::options(const Path& path, const Term& job) const {
  std::vector<Option> found;
  std::vector<Formula> always;
  for (const Row& row : model_.always)
    found.push_back({&row, always.emplace_back(formula(row.when.meaning, path, job))});
  const Formula passed = !any_of(always);
  for (const Row& row : model_.configurations[path.configuration].rows)
    found.push_back({&row, passed && formula(row.when.meaning, path, job)});
  return found;
}

Formula Unrolling::is_stuck(const Path& path, const Term& job) const {
  std::vector<Formula> guards;
  for (const Option& option : options(path, job)) guards.push_back(option.guard);
  return !any_of(guards) || !at_most_one(guards);
}

Path Unrolling::after(Path path, const Row& row, const Term& job) const {
  const Term weight = symbolic_weight(first_weight(model_).rows, scale_.machines, job);
  const auto take_empty = [&] {
    if (path.empty == 0) path.phase = Phase::final;
    if (path.empty == 0) return false;
    --path.empty;
    return true;
  };
  const auto close = [&](const Term& load, const Term& closed_weight) {
    path.closed_short = path.closed_short || load < scale_.level;
    path.credit = path.credit + scale_.value(allowance(model_)) - closed_weight;
  };
  for (const Action& action : row.actions.meaning) {
    Path::Active& active = path.active[action.machine];
    if (action.kind == Action::Kind::put) {
      active = {true, active.load + job, active.weight + weight, active.count + 1};
    } else if (action.kind == Action::Kind::swap) {
      std::swap(active, path.active[action.other]);
    } else if (action.kind == Action::Kind::close) {
      close(active.load, active.weight);
      active = {.exists = take_empty()};
    } else if (take_empty()) {
      close(job, weight);
    } else {
      place_in_final_phase(path, job, model_.final_rule.meaning);
    }
  }
  path.configuration = row.next.value_or(path.configuration);
  return path;
}

void Unrolling::place_in_final_phase(Path& path, const Term& job, FinalRule rule) const {
  // A running best over the machines in order, so that ties go to the first.
  Formula found(false);
  Term best;
  std::vector<Formula> takes_lead;
  for (const Path::Active& active : path.active) {
    const Formula better = rule == FinalRule::most_loaded ? active.load > best : active.load < best;
    const Formula leads = takes_lead.emplace_back(
        all_of({Formula(active.exists), active.load < scale_.level, !found || better}));
    best = choose(leads, active.load, best);
    found = found || leads;
  }
  Formula overtaken(false);
  for (std::size_t i = path.active.size(); i-- > 0;) {
    path.active[i].load = path.active[i].load + choose(takes_lead[i] && !overtaken, job, 0);
    overtaken = overtaken || takes_lead[i];
  }
}

Formula Unrolling::ends_uncovered(const Path& path, const Term& total) const {
  // A job that may go anywhere goes to the most loaded machine. That can rescue only a sole machine.
  if (scale_.machines == 1) return total < scale_.level;
  std::vector<Formula> ways = {Formula(path.empty > 0), path.closed_short};
  for (const Path::Active& active : path.active)
    ways.push_back(Formula(active.exists) && active.load < scale_.level);
  return any_of(ways);
}

Formula Unrolling::breaks_claim(const Path& path) const {
  if (path.phase == Phase::final) return path.closed_short;
  Term covered_credit = path.credit;
  Term open_weight;
  for (const Path::Active& active : path.active) {
    const Formula covered = active.load >= scale_.level;
    covered_credit =
        covered_credit + choose(covered, Term(scale_.value(allowance(model_))) - active.weight, 0);
    open_weight = open_weight + choose(covered, 0, active.weight);
  }
  std::vector<Formula> ways = {path.closed_short, path.credit < 0, covered_credit < 0,
                               !formula(model_.invariant(path.configuration).meaning, path, {})};
  if (const auto& claim = first_weight(model_).open_claim)
    ways.push_back(!compare(open_weight, claim->relation, Term(scale_.value(claim->bound.meaning))));
  return any_of(ways);
}

}  // namespace coverproof::bounded
