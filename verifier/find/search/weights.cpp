// Any function from sizes to weights gives a true cut-off, because the weight of a full offline machine
// is computed for it and not assumed. The choice of functions affects only the speed.
// All of these are monotone and subadditive, which lets them filter the dominance test as well,
// and all give a job of size 1 the weight 1, which the covering test relies on.

#include "verifier/find/search/weights.h"

#include <algorithm>

namespace coverproof::search {
namespace {

using WeightBySize = std::vector<int>;

std::vector<WeightBySize> candidate_functions(const Game& game) {
  std::vector<WeightBySize> functions;
  const auto add = [&](auto weight) {
    WeightBySize function(game.target + 1);
    for (int size = 1; size <= game.target; ++size) function[size] = weight(size);
    if (std::ranges::find(functions, function) == functions.end()) functions.push_back(function);
  };
  add([](int size) { return size; });
  // Two jobs near half the optimum fill a machine, so their size past some cap is wasted.
  const int lowest_cap = std::max(1, game.optimum - game.target - 1);
  const int highest_cap = game.optimum / 2 + 1;
  for (int cap = highest_cap; cap >= lowest_cap; cap -= 1 + (highest_cap - lowest_cap) / 12) {
    add([&](int size) { return std::min(size, cap); });
  }
  // Jobs that are multiples of a step overshoot the optimum unless something supplies its remainder.
  const auto add_rounding = [&](int step) {
    const int remainder = step > 1 ? game.optimum % step : 0;
    if (remainder > 0)
      add([&](int size) { return size / step * remainder + std::min(size % step, remainder); });
  };
  for (int parts = 2; parts <= 5; ++parts) {
    for (int slack = 0; slack < 2; ++slack) add_rounding((game.optimum - 1) / parts - slack);
  }
  for (int step = 2; step <= game.target; ++step) add_rounding(step);
  return functions;
}

std::vector<int> least_weights_up_to(int load, const WeightBySize& function) {
  std::vector<int> least(load + 1, INT16_MAX);
  least[0] = 0;
  for (int goal = 1; goal <= load; ++goal) {
    for (int size = 1; size < std::ssize(function); ++size) {
      least[goal] = std::min(least[goal], function[size] + least[std::max(0, goal - size)]);
    }
  }
  return least;
}

}  // namespace

WeightFunctions::WeightFunctions(const Game& game) : jobs_(game.target + 1), reaching_(game.optimum + 1) {
  const std::vector<WeightBySize> functions = candidate_functions(game);
  for (int lane = 0; lane < Weights::count; ++lane) {
    const WeightBySize& function = functions[lane < std::ssize(functions) ? lane : 0];
    for (int size = 1; size <= game.target; ++size) jobs_[size].set(lane, function[size]);
    const std::vector<int> least = least_weights_up_to(game.optimum, function);
    for (int load = 0; load <= game.optimum; ++load) reaching_[load].set(lane, least[load]);
    machine_.set(lane, least.back());
    shares_[lane] = static_cast<std::int16_t>(1024 / machine_[lane]);
  }
}

int WeightFunctions::score(const Weights& weights) const {
  std::array<std::int16_t, Weights::count> lanes{};
  std::memcpy(lanes.data(), &weights, sizeof lanes);
  int sum = 0;
  for (int lane = 0; lane < Weights::count; ++lane) sum += lanes[lane] * shares_[lane];
  return sum;
}

}  // namespace coverproof::search
