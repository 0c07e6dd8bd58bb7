// The upper half of the weighing argument: however a run ends with an uncovered machine,
// its jobs weigh less than m optimal machines, so the promise was false.

#include <fmt/core.h>

#include "verifier/check/induction/obligations.h"

namespace coverproof::induction {
namespace {

std::string too_heavy(const Setting& setting, const Term& total, const Valuation& values) {
  return fmt::format(
      "A machine is uncovered, yet the jobs weigh {} >= {} * {}, as much as an instance that keeps its "
      "promise.",
      values(total).str(), values(setting.machines).str(), values(setting.optimal_weight).str());
}

// All that the final phase can add to the active machines while one of them stays uncovered.
class FinalPhase {
 public:
  FinalPhase(const Setting& setting, const std::vector<std::optional<Machine>>& slots) : setting_(setting) {
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (slots[i]) add_machine(setting.model.active[i], slots[i].value().load);
    }
    std::vector<Formula> order;
    std::vector<Formula> uncovered;
    for (std::size_t i = 0; i < tails_.size(); ++i) {
      uncovered.push_back(tails_[i].end < setting.level);
      for (std::size_t j = 0; j < tails_.size(); ++j) {
        if (i == j) continue;
        const Formula goes_first =
            i < j ? tails_[i].start >= tails_[j].start : tails_[i].start > tails_[j].start;
        order.push_back(implies(goes_first && tails_[j].gets_jobs, tails_[i].end >= setting.level));
      }
    }
    facts_.push_back({"A machine gets jobs only once those with higher loads are covered.", all_of(order)});
    facts_.push_back({"An active machine ends uncovered.", any_of(uncovered)});
  }

  void prove(Setting& setting, Goal goal, const Term& weight_before, const Term& jobs_before) const {
    Term total = weight_before;
    Term jobs = jobs_before;
    for (const Tail& tail : tails_) {
      total = total + tail.below.weight +
              choose(tail.has_last, symbolic_weight(setting.weight.rows, setting.machines, tail.last), 0);
      jobs = jobs + tail.below.count;
    }
    goal.premises.insert(goal.premises.end(), facts_.begin(), facts_.end());
    goal.conclusion = total < setting.machines * setting.optimal_weight;
    goal.explain = [&, before = goal.explain](const Valuation& values) {
      Lines lines = before(values);
      for (const Tail& tail : tails_) lines.push_back(describe(tail, values));
      lines.push_back(too_heavy(setting, total, values));
      return lines;
    };
    setting.prove(goal, jobs);
  }

 private:
  struct Tail {
    std::string name;
    Term start;
    JobSet below;
    Formula has_last;
    Term last;
    Formula gets_jobs;
    Term end;
  };

  void add_machine(const std::string& name, const Term& load) {
    Tail tail{name, load, setting_.any_jobs(name + "+"), Formula::variable("gets_last(" + name + ")"),
              Term::real("last(" + name + ")")};
    const Term before_last = load + tail.below.load;
    tail.gets_jobs = tail.below.count >= 1 || tail.has_last;
    tail.end = before_last + tail.last;
    facts_.push_back(tail.below.is_real);
    facts_.push_back(
        {fmt::format(
             "In the final phase {} takes jobs that leave it uncovered, then perhaps one that covers it.",
             name),
         all_of({implies(tail.gets_jobs, before_last < setting_.level),
                 implies(tail.has_last, tail.end >= setting_.level), tail.has_last || tail.last == 0})});
    tails_.push_back(std::move(tail));
  }

  static std::string describe(const Tail& tail, const Valuation& values) {
    std::string gets = values(tail.below.count).sign() > 0 ? tail.below.describe(values) : "";
    if (values(tail.has_last))
      gets += (gets.empty() ? "a job of size " : " and then a job of size ") + values(tail.last).str();
    return fmt::format("{} enters the final phase with load {}, gets {}, and ends at {}.", tail.name,
                       values(tail.start).str(), gets.empty() ? "nothing" : gets, values(tail.end).str());
  }

  const Setting& setting_;
  std::vector<Tail> tails_;
  Facts facts_;
};

}  // namespace

void prove_end_of_input(Setting& setting, const State& state) {
  std::vector<Formula> uncovered = {state.empty >= 1};
  for (const Machine& machine : state.active) uncovered.push_back(machine.load < setting.level);
  const std::string& name = state.configuration.name;
  setting.prove(
      {name + ".end", "end of the input", state.configuration.span,
       fmt::format("If the jobs end in {} with a machine uncovered, they weigh less than m optimal machines.",
                   name),
       with(state.facts, {"A machine is uncovered.", any_of(uncovered)}),
       state.total_weight() < setting.machines * setting.optimal_weight,
       [&](const Valuation& values) {
         Lines lines = state.describe(values);
         lines.push_back("The jobs end here. " + too_heavy(setting, state.total_weight(), values));
         return lines;
       }},
      state.job_count());
}

void prove_final_phase_after(Setting& setting, const Transition& transition) {
  const State& state = transition.state;
  std::int64_t empties = 0;
  for (const Action& action : transition.row.actions.meaning) {
    if (!action.needs_empty_machine()) continue;
    const std::string asks =
        action.kind == Action::Kind::close ? "close " + setting.model.active[action.machine] : "put fresh";
    FinalPhase(setting, Effect(state, transition.row, empties).slots)
        .prove(setting,
               {.id = fmt::format("{}.final{}", transition.id, empties + 1),
                .group = "final phase",
                .span = transition.row.when.span,
                .statement = fmt::format(
                    "In {}, if '{}' finds no empty machine when {}, the final phase covers every machine.",
                    state.configuration.name, asks, transition.row.when.text),
                .premises = with(transition.facts,
                                 {"The empty machines run out at '" + asks + "'.", state.empty == empties}),
                .explain = [&](const Valuation& values) { return transition.describe(values); }},
               state.total_weight() + setting.size_weight, state.job_count());
    ++empties;
  }
}

void prove_final_phase_from_start(Setting& setting) {
  for (std::int64_t machines = 1; machines < std::ssize(setting.model.active); ++machines) {
    const Facts premises =
        with(setting.domain, {"There are fewer machines than active names.", setting.machines == machines});
    FinalPhase(setting, std::vector<std::optional<Machine>>(machines, Machine{}))
        .prove(setting,
               {.id = fmt::format("start.final{}", machines),
                .group = "final phase",
                .span = setting.model.machines.span,
                .statement = fmt::format(
                    "If m = {}, the final phase starts at once and covers every machine.", machines),
                .premises = premises,
                .explain =
                    [&](const Valuation&) {
                      return Lines{fmt::format("With m = {} there is no main phase.", machines)};
                    }},
               {}, {});
  }
}

}  // namespace coverproof::induction
