#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "verifier/find/search/game.h"
#include "verifier/find/search/weights.h"

namespace coverproof::search {

/// The loads of the uncovered machines, least first. Machines are alike, so their order carries nothing.
class Loads {
 public:
  Loads() = default;
  /// Empty machines.
  explicit Loads(int machines) : size_(static_cast<std::uint8_t>(machines)) {}

  int size() const { return size_; }
  int operator[](int machine) const { return loads_[machine]; }
  void set(int machine, int load) { loads_[machine] = static_cast<std::uint8_t>(load); }

  /// The loads after `job` goes on `machine`, which drops out if that covers it.
  Loads with(int machine, int job, int target) const {
    Loads next = *this;
    const int load = loads_[machine] + job;
    const bool covers = load > target;
    for (; machine + 1 < size_ && (covers || loads_[machine + 1] < load); ++machine) {
      next.loads_[machine] = loads_[machine + 1];
    }
    next.set(machine, covers ? 0 : load);
    if (covers) --next.size_;
    return next;
  }

  /// Calls `visit(machine)` for each reply to `job` that could be the algorithm's best, while it returns
  /// true.
  ///
  /// Higher loads never hurt the algorithm. So it has no use for a covered machine, and among the machines
  /// that the job would cover it takes the least loaded. Machines of equal load are one reply.
  template <class Visit>
  bool each_reply(int job, int target, Visit visit) const {
    for (int machine = 0; machine < size_; ++machine) {
      if (machine > 0 && loads_[machine] == loads_[machine - 1]) continue;
      if (!visit(machine)) return false;
      if (loads_[machine] + job > target) break;
    }
    return true;
  }

  std::uint64_t hash() const {
    std::array<std::uint64_t, machine_limit / 8> words{};
    std::memcpy(words.data(), loads_.data(), sizeof words);
    std::uint64_t hash = size_;
    for (const std::uint64_t word : words) hash = mixed(hash + word);
    return hash;
  }

  static std::uint64_t mixed(std::uint64_t value) {
    value *= 0x9E3779B97F4A7C15;
    return value ^ value >> 29;
  }

  bool operator==(const Loads&) const = default;

 private:
  std::array<std::uint8_t, machine_limit> loads_{};
  std::uint8_t size_ = 0;
};

/// How many jobs of each size, from 0 to the target, the adversary has sent.
using JobCount = std::uint16_t;
using Jobs = std::vector<JobCount>;
using JobsView = std::span<const JobCount>;

/// All that a state of the game holds besides its jobs.
///
/// A huge job (above the target) may as well have the optimum's size. It then fills one machine offline
/// and covers one online, and leaves the game on one machine fewer. So neither it nor its machine is
/// recorded, and games on fewer machines share their results with this one.
struct Position {
  Loads loads;
  /// Machines covered without a huge job.
  int covered = 0;
  /// The weight of the jobs, less that of `covered` full offline machines.
  Weights surplus;

  Position with(int machine, int job, const Game& game, const WeightFunctions& weights) const {
    Position next{loads.with(machine, job, game.target), covered, surplus};
    if (job > game.target) return next;
    next.surplus = surplus + weights.job(job);
    if (next.loads.size() < loads.size()) {
      ++next.covered;
      next.surplus = next.surplus - weights.machine();
    }
    return next;
  }

  /// Of the algorithm's side alone.
  std::uint64_t hash() const { return Loads::mixed(loads.hash() + covered); }
};

}  // namespace coverproof::search
