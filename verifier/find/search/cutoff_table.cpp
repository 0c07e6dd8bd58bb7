#include "verifier/find/search/cutoff_table.h"

namespace coverproof::search {
namespace {

// Above any surplus: a covered machine holds at most twice the target.
constexpr int out_of_reach = 2 * granularity_limit * machine_limit + 1;
static_assert(2 * out_of_reach < INT16_MAX);

}  // namespace

std::size_t CutoffTable::bytes(const Game& game, int tracked) {
  std::size_t layer = 1;
  for (int i = 1; i <= tracked; ++i) layer = layer * (game.target + i) / i;
  return layer * (game.machines + 1) * sizeof(Weights);
}

CutoffTable::CutoffTable(const Game& game, const WeightFunctions& weights, int tracked, const Stop& stop)
    : tracked_(tracked), ranks_(tracked) {
  for (int place = 0; place < tracked; ++place) {
    for (int load = 1; load <= game.target + 1; ++load) {
      ranks_[place][load] = ranks_[place][load - 1] + (place == 0 ? 1 : ranks_[place - 1][load]);
    }
  }
  layer_ = ranks_.back()[game.target + 1];
  needed_.resize(layer_ * (game.machines + 1));
  needed_[0] = Weights::all(out_of_reach);

  // A job raises the index or removes a machine, so this order meets each successor first.
  for (int machines = 1; machines <= game.machines; ++machines) {
    const int first = std::max(0, machines - tracked);
    Loads loads(machines);
    for (int machine = first; machine < machines; ++machine) loads.set(machine, game.target);
    for (;;) {
      const std::size_t here = index(loads);
      if (here % 1024 == 0) stop.poll();
      needed_[here] = solve(loads, game, weights);
      if (loads[machines - 1] == 0) break;
      int lowered = first;
      while (loads[lowered] == 0) ++lowered;
      const int load = loads[lowered] - 1;
      for (int machine = first; machine <= lowered; ++machine) loads.set(machine, load);
    }
  }
}

Weights CutoffTable::solve(const Loads& loads, const Game& game, const WeightFunctions& weights) const {
  // The adversary may stop here, or send a huge job, which pays for the machine that it covers.
  Weights least;
  for (int machine = 0; machine < loads.size(); ++machine) least = least + weights.machine();
  least = lesser(least, needed(loads.with(0, game.optimum, game.target)));

  const std::size_t here = index(loads);
  for (int job = 1; job <= game.target; ++job) {
    Weights most = Weights::all(-out_of_reach);
    loads.each_reply(job, game.target, [&](int machine) {
      const Loads next = loads.with(machine, job, game.target);
      const std::size_t there = index(next);
      // Leaving out a reply that the table cannot see only weakens the algorithm.
      if (there == here) return true;
      most = greater(most, next.size() < loads.size() ? needed_[there] + weights.machine() : needed_[there]);
      return true;
    });
    least = lesser(least, most - weights.job(job));
  }
  return least;
}

}  // namespace coverproof::search
