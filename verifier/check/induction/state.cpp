#include "verifier/check/induction/state.h"

#include <fmt/core.h>

namespace coverproof::induction {

State::State(const Setting& shared, const Configuration& which)
    : setting(shared), configuration(which), facts(shared.domain) {
  facts.push_back({"Each machine is closed, active or empty.",
                   all_of({closed >= 0, empty >= 0,
                           setting.machines == closed + std::ssize(setting.model.active) + empty})});
  facts.push_back({"The closed machines keep to their bound on average, and their weight is not negative.",
                   all_of({credit >= 0, credit <= setting.closed_weight * closed})});
  for (const std::string& name : setting.model.active) {
    const JobSet& jobs = contents.emplace_back(setting.any_jobs(name));
    active.push_back({jobs.load, jobs.weight, jobs.count});
    facts.push_back(jobs.is_real);
  }
  facts.push_back(
      {"The configuration is " + configuration.name + ".",
       setting.formula(
           setting.model.invariant(ConfigId(&which - setting.model.configurations.data())).meaning, active,
           credit)});
}

Term State::total_weight() const {
  std::vector<Term> weights = {setting.closed_weight * closed - credit};
  for (const Machine& machine : active) weights.push_back(machine.weight);
  return sum_of(weights);
}

Term State::job_count() const {
  Term count;
  for (const Machine& machine : active) count = count + machine.count;
  return count;
}

Lines State::describe(const Valuation& values) const {
  const std::string closed_weight =
      values(closed).sign() == 0
          ? ""
          : " (of total weight " + values(setting.closed_weight * closed - credit).str() + ")";
  Lines lines = {fmt::format("In {} with m = {}: {} closed{}, {} empty.", configuration.name,
                             values(setting.machines).str(), values(closed).str(), closed_weight,
                             values(empty).str())};
  for (std::size_t i = 0; i < contents.size(); ++i) {
    const std::string& name = setting.model.active[i];
    lines.push_back(values(contents[i].count).sign() == 0
                        ? name + " is empty."
                        : fmt::format("{} holds {}: load {}, weight {}.", name, contents[i].describe(values),
                                      values(contents[i].load).str(), values(contents[i].weight).str()));
  }
  return lines;
}

Formula is_chosen(const std::vector<Term>& loads, std::size_t index, const Term& level, FinalRule rule) {
  std::vector<Formula> parts = {loads[index] < level};
  for (std::size_t other = 0; other < loads.size(); ++other) {
    if (other == index) continue;
    const Term lead =
        rule == FinalRule::most_loaded ? loads[index] - loads[other] : loads[other] - loads[index];
    parts.push_back(loads[other] >= level || (other < index ? lead > 0 : lead >= 0));
  }
  return all_of(parts);
}

Effect::Effect(const State& state, const Row& row, std::optional<std::int64_t> empties)
    : slots(state.active.begin(), state.active.end()), credit(state.credit) {
  const Setting& setting = state.setting;
  const auto put = [&](Machine& machine, const Formula& here) {
    machine = {machine.load + choose(here, setting.size, 0),
               machine.weight + choose(here, setting.size_weight, 0), machine.count + choose(here, 1, 0)};
  };
  const auto close = [&](std::string name, const Machine& machine) {
    closed.emplace_back(std::move(name), machine);
    credit = credit + setting.closed_weight - machine.weight;
  };
  const auto put_by_final_rule = [&] {
    std::vector<Term> loads;
    for (const Machine& machine : active()) loads.push_back(machine.load);
    std::size_t index = 0;
    for (std::optional<Machine>& slot : slots) {
      if (slot) put(*slot, is_chosen(loads, index++, setting.level, setting.model.final_rule.meaning));
    }
  };
  for (const Action& action : row.actions.meaning) {
    const bool gets_empty = action.needs_empty_machine() && (!empties || (*empties)-- > 0);
    std::optional<Machine>& slot = slots[action.machine];
    switch (action.kind) {
      case Action::Kind::put: put(slot.value(), Formula(true)); break;
      case Action::Kind::swap: std::swap(slot, slots[action.other]); break;
      case Action::Kind::put_fresh:
        gets_empty ? close("the fresh machine", {setting.size, setting.size_weight, 1}) : put_by_final_rule();
        break;
      case Action::Kind::close:
        close(setting.model.active[action.machine], slot.value());
        slot = gets_empty ? std::optional(Machine{}) : std::nullopt;
        break;
    }
  }
}

std::vector<Machine> Effect::active() const {
  std::vector<Machine> machines;
  for (const std::optional<Machine>& slot : slots) {
    if (slot) machines.push_back(*slot);
  }
  return machines;
}

}  // namespace coverproof::induction
