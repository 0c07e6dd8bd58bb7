#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include "verifier/find/search/position.h"

namespace coverproof::search {

/// The settled states, shared by all workers.
///
/// States with the same loads differ only in their jobs. A win holds for all jobs that dominate its own,
/// and a loss for all that its own dominate, so each list keeps only the weakest wins and the strongest
/// losses. A part of the table that outgrows its share of the memory is emptied, which costs time and nothing
/// else.
class ResultTable {
 public:
  struct Win {
    Jobs jobs;
    Weights surplus;
    int job;
  };

  ResultTable(const Game& game, std::size_t bytes);

  std::optional<Winner> find(const Position& position, JobsView jobs);
  /// The stored win that settles this state, if any.
  std::optional<Win> find_win(const Position& position, JobsView jobs);
  void add_win(const Position& position, JobsView jobs, int job);
  void add_loss(const Position& position, JobsView jobs);

 private:
  struct Key {
    Loads loads;
    int covered;
    std::uint64_t hash;
    bool operator==(const Key&) const = default;
  };
  struct KeyHash {
    std::size_t operator()(const Key& key) const { return key.hash; }
  };
  /// Parallel arrays, so that the scan over the weights stays in few cache lines.
  /// No job has size 0, so that place of an entry holds the winning job.
  struct Entries {
    std::vector<Weights> surpluses;
    std::vector<JobCount> jobs;
  };
  struct Lists {
    Entries wins;
    Entries losses;
  };
  struct alignas(64) Shard {
    // Workers stay close together and mostly read the same few lists, so readers must not wait for each
    // other. The lock spins because it is held for less time than it takes to put a thread to sleep.
    void lock();
    void unlock() { holders.fetch_sub(writer, std::memory_order_release); }
    void lock_shared();
    void unlock_shared() { holders.fetch_sub(1, std::memory_order_release); }

    static constexpr unsigned writer = 1U << 30;
    std::atomic<unsigned> holders = 0;
    std::unordered_map<Key, Lists, KeyHash> lists;
    std::size_t bytes = 0;
  };

  Shard& shard_of(const Key& key) { return shards_[(key.hash >> 40) & (shards_.size() - 1)]; }
  JobsView jobs_of(const Entries& entries, std::size_t entry) const {
    return JobsView(entries.jobs).subspan(entry * stride_, stride_);
  }
  template <Winner winner>
  std::optional<std::size_t> settling(const Entries& entries, const Weights& surplus, JobsView jobs) const;
  template <Winner winner>
  void add(const Position& position, JobsView jobs, int job);

  std::size_t stride_;
  std::vector<Shard> shards_;
  std::size_t shard_bytes_;
};

}  // namespace coverproof::search
