#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "models/base/stop.h"
#include "verifier/find/search/position.h"

namespace coverproof::search {

/// For given loads, the least surplus weight with which the adversary could still win.
///
/// A finished instance fills every machine offline, so it weighs at least that many full machines. The table
/// solves the easier game in which weight is all the adversary needs. Who loses that game loses the real one.
///
/// Only the `tracked` largest loads index the table, and the others count as zero.
/// Lower loads only help the adversary, so the bound stays true.
class CutoffTable {
 public:
  CutoffTable(const Game& game, const WeightFunctions& weights, int tracked, const Stop& stop);

  static std::size_t bytes(const Game& game, int tracked);

  const Weights& needed(const Loads& loads) const { return needed_[index(loads)]; }

 private:
  std::size_t index(const Loads& loads) const {
    std::size_t index = loads.size() * layer_;
    const int skipped = loads.size() - tracked_;
    for (int place = std::max(0, -skipped); place < tracked_; ++place)
      index += ranks_[place][loads[place + skipped]];
    return index;
  }

  Weights solve(const Loads& loads, const Game& game, const WeightFunctions& weights) const;

  int tracked_;
  /// The combinatorial number system, which numbers sorted loads without gaps.
  std::vector<std::array<std::uint32_t, granularity_limit + 1>> ranks_;
  std::size_t layer_ = 0;
  std::vector<Weights> needed_;
};

}  // namespace coverproof::search
