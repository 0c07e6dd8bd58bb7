// The induction. Its hypothesis is that the current configuration's conditions hold,
// that every closed machine is covered, and that the credit is not negative.

#include <fmt/core.h>

#include <deque>

#include "models/base/text.h"
#include "verifier/check/induction/obligations.h"

namespace coverproof::induction {
namespace {

Lines followed_by(Lines lines, std::string last) {
  lines.push_back(std::move(last));
  return lines;
}

class MainPhase {
 public:
  explicit MainPhase(Setting& setting)
      : setting_(setting),
        model_(setting.model),
        successors_(model_.configurations.size()),
        always_fires_(model_.always.size()) {}

  void prove() {
    prove_start();
    std::vector<bool> possible;
    for (std::size_t i = 0; i < model_.configurations.size(); ++i)
      possible.push_back(prove_configuration(ConfigId(i)));
    for (const State& state : states_) prove_end_of_input(setting_, state);
    for (const Transition& transition : closings_) prove_final_phase_after(setting_, transition);
    warn_of_dead_parts(possible);
  }

 private:
  Written<Condition> invariant(const Configuration& which) const {
    return model_.invariant(ConfigId(&which - model_.configurations.data()));
  }

  // Names the values that the conditions read, so that a reader sees which one breaks them.
  std::string false_conditions(const Configuration& target, const std::vector<Machine>& active,
                               const Term& credit, const Valuation& values) const {
    const Condition condition = invariant(target).meaning;
    std::vector<std::string> readings;
    for (std::size_t i = 0; i < active.size(); ++i) {
      const auto read = [&](Quantity quantity, char letter, const Term& term) {
        if (condition.mentions(quantity))
          readings.push_back(fmt::format("{}({}) = {}", letter, model_.active[i], values(term).str()));
      };
      read(Quantity::load, 'L', active[i].load);
      read(Quantity::weight, 'W', active[i].weight);
      read(Quantity::job_count, 'N', active[i].count);
    }
    if (condition.mentions(Quantity::credit)) readings.push_back("credit = " + values(credit).str());
    if (condition.mentions(Quantity::machines) || readings.empty())
      readings.push_back("m = " + values(setting_.machines).str());
    return fmt::format("Then {}, but {} needs {}.", joined(readings, ", "), target.name,
                       invariant(target).text);
  }

  void prove_start() {
    const Configuration& start = model_.configurations[model_.start.meaning];
    const std::vector<Machine> empty(model_.active.size());
    setting_.prove({"start", "start", model_.start.span,
                    fmt::format("With all machines empty, the conditions of {} hold.", start.name),
                    with(setting_.domain, {"There is a main phase.", setting_.machines >= std::ssize(empty)}),
                    setting_.formula(invariant(start).meaning, empty), [&](const Valuation& values) {
                      return Lines{"All machines start empty.", false_conditions(start, empty, {}, values)};
                    }});
  }

  // False when the configuration's conditions are impossible.
  bool prove_configuration(ConfigId id) {
    const State& state = states_.emplace_back(setting_, model_.configurations[id]);
    const bool possible = setting_.prover.may_hold(conjunction_of(state.facts));
    const Facts arrival = with(state.facts, {"A job of size p arrives.", setting_.size >= 0});
    const std::vector<Formula> always = guards(model_.always, state);
    const std::vector<Formula> own = guards(state.configuration.rows, state);
    prove_one_row(state, arrival, always, own);
    prove_claims(state);

    for (std::size_t i = 0; i < always.size(); ++i) {
      const Transition transition{state, model_.always[i],
                                  fmt::format("{}.always{}", state.configuration.name, i + 1),
                                  with(arrival, {"The row applies.", always[i]})};
      if (prove_row(id, transition)) always_fires_[i] = true;
    }
    const Facts passed = with(arrival, {"No 'always' row takes it.", !any_of(always)});
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Row& row = state.configuration.rows[i];
      const Transition transition{state, row, fmt::format("{}.row{}", state.configuration.name, i + 1),
                                  with(passed, {"The row applies.", own[i]})};
      if (!prove_row(id, transition) && possible)
        setting_.prover.warn(model_, row.when.span, "this row can never fire");
    }
    return possible;
  }

  std::vector<Formula> guards(const std::vector<Row>& rows, const State& state) const {
    std::vector<Formula> formulas;
    formulas.reserve(rows.size());
    for (const Row& row : rows) formulas.push_back(setting_.formula(row.when.meaning, state.active));
    return formulas;
  }

  void prove_one_row(const State& state, const Facts& arrival, const std::vector<Formula>& always,
                     const std::vector<Formula>& own) {
    const Configuration& configuration = state.configuration;
    const auto explain = [&](const Valuation& values) {
      const bool by_always = values(any_of(always));
      const std::vector<Row>& rows = by_always ? model_.always : configuration.rows;
      std::vector<std::string> lines;
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (values((by_always ? always : own)[i])) lines.push_back(std::to_string(rows[i].line()));
      }
      return followed_by(
          state.describe(values),
          fmt::format(
              "A job of size {} arrives, and {}.", values(setting_.size).str(),
              lines.empty() ? "no row applies" : "the rows on lines " + joined(lines, " and ") + " apply"));
    };
    setting_.prove({configuration.name + ".some_row", configuration.name, configuration.span,
                    fmt::format("In {}, every job has a row.", configuration.name), arrival,
                    any_of(always) || any_of(own), explain},
                   state.job_count());
    setting_.prove({configuration.name + ".one_row", configuration.name, configuration.span,
                    fmt::format("In {}, no job has two rows.", configuration.name), arrival,
                    at_most_one(always) && (any_of(always) || at_most_one(own)), explain},
                   state.job_count());
  }

  void prove_claims(const State& state) {
    const std::string& name = state.configuration.name;
    Term covered = state.closed;
    Term open_weight;
    for (const Machine& machine : state.active) {
      covered = covered + choose(machine.load >= setting_.level, 1, 0);
      open_weight = open_weight + choose(machine.load >= setting_.level, 0, machine.weight);
    }
    Term excess = Term() - state.credit;
    for (const Machine& machine : state.active) {
      excess = excess + choose(machine.load >= setting_.level, machine.weight - setting_.closed_weight, 0);
    }
    setting_.prove({name + ".claim_closed", name, setting_.weight.closed_claim->span,
                    fmt::format("In {}, the covered machines, closed or active, weigh at most {} on average.",
                                name, setting_.weight.closed_claim->text),
                    state.facts, excess <= 0,
                    [&](const Valuation& values) {
                      return followed_by(
                          state.describe(values),
                          fmt::format("The covered machines weigh {} > {} * {}.",
                                      values(state.total_weight() - open_weight).str(), values(covered).str(),
                                      values(setting_.closed_weight).str()));
                    }},
                   state.job_count());
    if (!setting_.weight.open_claim) return;
    const OpenClaim& claim = *setting_.weight.open_claim;
    const Term bound = setting_.fixed(claim.bound.meaning);
    const bool strict = claim.relation == Relation::less;
    setting_.prove({name + ".claim_open", name, claim.bound.span,
                    fmt::format("In {}, the uncovered machines together weigh {} {}.", name,
                                strict ? "less than" : "at most", claim.bound.text),
                    state.facts, compare(open_weight, claim.relation, bound),
                    [&](const Valuation& values) {
                      return followed_by(
                          state.describe(values),
                          fmt::format("The uncovered machines weigh {} {} {}.", values(open_weight).str(),
                                      strict ? ">=" : ">", values(bound).str()));
                    }},
                   state.job_count());
  }

  // False when the row cannot fire. Its obligations are stated all the same, so that none rests on that
  // finding.
  bool prove_row(ConfigId from, const Transition& transition) {
    const State& state = transition.state;
    const Row& row = transition.row;
    const ConfigId next_id = row.next.value_or(from);
    const Configuration& next = model_.configurations[next_id];
    const Effect effect(state, row, std::nullopt);
    const std::string& group = state.configuration.name;
    const std::string when = fmt::format("In {}, after '{} -> {}'", group, row.when.text, row.actions.text);
    const Facts stays =
        with(transition.facts, {"Enough machines are empty.", state.empty >= row.empty_machines_needed()});

    const bool leads_on = setting_.prover.may_hold(conjunction_of(stays));
    if (leads_on) successors_[from].push_back(next_id);
    setting_.prove({transition.id + ".next", group, row.when.span,
                    fmt::format("{}, the conditions of {} hold.", when, next.name), stays,
                    setting_.formula(invariant(next).meaning, effect.active(), effect.credit),
                    [&](const Valuation& values) {
                      return followed_by(transition.describe(values),
                                         false_conditions(next, effect.active(), effect.credit, values));
                    }},
                   state.job_count());
    if (effect.closed.empty()) return leads_on;

    prove_closing(transition, effect, stays, when);
    closings_.push_back(transition);
    return leads_on || setting_.prover.may_hold(conjunction_of(transition.facts));
  }

  void prove_closing(const Transition& transition, const Effect& effect, const Facts& stays,
                     const std::string& when) {
    const State& state = transition.state;
    // Too few empty machines change where the job goes, and so what is closed. Each case is covered.
    std::vector<Effect> effects = {effect};
    std::vector<Formula> cases = {stays.back().formula};
    for (std::int64_t empties = 0; empties < transition.row.empty_machines_needed(); ++empties) {
      effects.emplace_back(state, transition.row, empties);
      cases.push_back(state.empty == empties);
    }
    std::vector<Formula> covered;
    std::vector<std::pair<std::string, Machine>> closed;
    for (std::size_t i = 0; i < effects.size(); ++i) {
      for (const auto& machine : effects[i].closed) {
        covered.push_back(implies(cases[i], machine.second.load >= setting_.level));
        closed.push_back(machine);
      }
    }
    setting_.prove({transition.id + ".covered", state.configuration.name, transition.row.when.span,
                    when + ", each machine that was closed is covered.", transition.facts, all_of(covered),
                    [&](const Valuation& values) {
                      const auto& [name, machine] =
                          closed.at(std::ranges::find_if_not(covered, std::cref(values)) - covered.begin());
                      return followed_by(
                          transition.describe(values),
                          fmt::format("Then {} is closed with load {} < {}.", name,
                                      values(machine.load).str(), values(setting_.level).str()));
                    }},
                   state.job_count());
    setting_.prove(
        {transition.id + ".average", state.configuration.name, transition.row.when.span,
         fmt::format("{}, the closed machines weigh at most {} on average.", when,
                     setting_.weight.closed_claim->text),
         stays, effect.credit >= 0,
         [&](const Valuation& values) {
           const Term count = state.closed + std::ssize(effect.closed);
           return followed_by(transition.describe(values),
                              fmt::format("Then the closed machines weigh {} > {} * {}.",
                                          values(count * setting_.closed_weight - effect.credit).str(),
                                          values(count).str(), values(setting_.closed_weight).str()));
         }},
        state.job_count());
  }

  void warn_of_dead_parts(const std::vector<bool>& possible) {
    std::vector<bool> entered(possible.size());
    for (std::vector<ConfigId> pending = {model_.start.meaning}; !pending.empty();) {
      const ConfigId id = pending.back();
      pending.pop_back();
      if (!entered[id]) pending.insert(pending.end(), successors_[id].begin(), successors_[id].end());
      entered[id] = true;
    }
    for (std::size_t i = 0; i < possible.size(); ++i) {
      const Configuration& configuration = model_.configurations[i];
      if (possible[i] && entered[i]) continue;
      setting_.prover.warn(
          model_, configuration.span,
          fmt::format("the configuration {} is {}", configuration.name,
                      possible[i] ? "never entered" : "impossible: no state meets its conditions"));
    }
    for (std::size_t i = 0; i < always_fires_.size(); ++i) {
      if (!always_fires_[i])
        setting_.prover.warn(model_, model_.always[i].when.span, "this row can never fire");
    }
  }

  Setting& setting_;
  const Algorithm& model_;
  std::vector<std::vector<ConfigId>> successors_;
  std::vector<bool> always_fires_;
  std::deque<State> states_;
  /// The transitions that ask for an empty machine.
  std::vector<Transition> closings_;
};

}  // namespace

Lines Transition::describe(const Valuation& values) const {
  const Setting& setting = state.setting;
  return followed_by(state.describe(values),
                     fmt::format("A job of size {} and weight {} arrives, and line {} takes it: {}.",
                                 values(setting.size).str(), values(setting.size_weight).str(), row.line(),
                                 setting.model.describe(row)));
}

void prove_main_phase(Setting& setting) {
  MainPhase(setting).prove();
}

}  // namespace coverproof::induction
