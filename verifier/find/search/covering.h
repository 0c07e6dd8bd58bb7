#pragma once

#include <cstddef>
#include <vector>

#include "models/base/stop.h"
#include "verifier/find/search/position.h"

namespace coverproof::search {

/// The exact offline test: do these jobs fill more machines than the algorithm has covered?
class Covering {
 public:
  using Schedule = std::vector<std::vector<int>>;

  Covering(const Game& game, const WeightFunctions& weights, std::size_t cache_bytes, const Stop& stop);

  bool outnumbers(const Position& position, JobsView jobs);
  /// The `covered + 1` machines. Requires `outnumbers`.
  Schedule schedule(const Position& position, JobsView jobs);

 private:
  // `spare` is the weight of the unused jobs, less that of the machines still to fill.
  bool fill(int machines, const Weights& spare);
  bool fill_with_sand(int machines, Weights spare);
  bool fill_from_largest(int machines, const Weights& spare);
  bool extend(int machines, const Weights& spare, int missing, int largest);
  bool finish_with(int size, int count, int machines, const Weights& spare);
  void take(int size, int count = 1) { give_back(size, -count); }
  void give_back(int size, int count = 1);
  void start(JobsView jobs);

  Game game_;
  const WeightFunctions& weights_;
  const Stop& stop_;
  /// Jobs up to this size count as small.
  int small_;
  Jobs stock_;
  std::vector<std::uint64_t> size_keys_;
  std::uint64_t stock_hash_ = 0;
  /// Direct-mapped. A slot holds the whole stock, so a hit is never a collision.
  std::vector<JobCount> cache_;
  std::size_t slots_;
  std::uint64_t misses_ = 0;
  /// While set, shortcuts are off and the jobs of a success are appended, last first.
  std::vector<int>* witness_ = nullptr;
};

}  // namespace coverproof::search
