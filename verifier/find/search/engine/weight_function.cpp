#include "verifier/find/search/engine/weight_function.h"

#include <algorithm>
#include <climits>

#include "verifier/find/search/engine/lanes.h"

namespace coverproof::search {

WeightFunction::WeightFunction(const std::vector<int>& by_size, int optimum) : reaching_(optimum + 1) {
  for (int load = 1; load <= optimum; ++load) {
    int least = INT_MAX;
    for (int size = 1; size < std::ssize(by_size); ++size) {
      least = std::min(least, by_size[size] + reaching_[std::max(0, load - size)]);
    }
    reaching_[load] = least;
  }
}

bool WeightFunction::rules_out(const Jobs& jobs, int machines) const {
  int weight = 0;
  for (int size = 1; size < std::ssize(jobs); ++size) weight += jobs[size] * reaching_[size];
  return weight < machines * machine();
}

// Two jobs near half the optimum fill a machine, so their size past some cap is wasted.
std::vector<WeightFunction> first_weight_functions(int optimum, int target) {
  std::vector<WeightFunction> functions;
  const auto add_capped = [&](int cap) {
    std::vector<int> by_size(target + 1);
    for (int size = 1; size <= target; ++size) by_size[size] = std::min(size, cap);
    const WeightFunction function(by_size, optimum);
    if (std::ranges::find(functions, function) == functions.end()) functions.push_back(function);
  };
  add_capped(target);
  const int lowest = std::min(optimum - target, (optimum + 1) / 2);
  const int highest = (optimum + 1) / 2;
  constexpr int steps = block_width - 2;
  for (int step = 0; step <= steps; ++step) add_capped(lowest + (highest - lowest) * step / steps);
  return functions;
}

}  // namespace coverproof::search
