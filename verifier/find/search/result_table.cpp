#include "verifier/find/search/result_table.h"

#include <algorithm>
#include <bit>
#include <mutex>
#include <shared_mutex>
#include <thread>

#include "verifier/find/search/dominance.h"

namespace coverproof::search {
namespace {

template <class Done>
void spin_until(Done done) {
  for (int spins = 0; !done(); ++spins) {
    if (spins > 4096) std::this_thread::yield();
  }
}

// Whether a result for `known` carries over to `asked`.
template <Winner winner>
bool carries_over(const Weights& known, JobsView known_jobs, const Weights& asked, JobsView asked_jobs) {
  if constexpr (winner == Winner::adversary) {
    return asked.reaches(known) && dominates(asked_jobs, known_jobs, asked.volume() - known.volume());
  } else {
    return known.reaches(asked) && dominates(known_jobs, asked_jobs, known.volume() - asked.volume());
  }
}

}  // namespace

ResultTable::ResultTable(const Game& game, std::size_t bytes)
    : stride_(game.target + 1),
      shards_(std::bit_floor(std::clamp<std::size_t>(bytes >> 18, 1, 4096))),
      shard_bytes_(bytes / shards_.size()) {}

void ResultTable::Shard::lock() {
  spin_until([&] { return (holders.fetch_or(writer, std::memory_order_acquire) & writer) == 0; });
  spin_until([&] { return holders.load(std::memory_order_acquire) == writer; });
}

void ResultTable::Shard::lock_shared() {
  while ((holders.fetch_add(1, std::memory_order_acquire) & writer) != 0) {
    unlock_shared();
    spin_until([&] { return (holders.load(std::memory_order_relaxed) & writer) == 0; });
  }
}

template <Winner winner>
std::optional<std::size_t> ResultTable::settling(const Entries& entries, const Weights& surplus,
                                                 JobsView jobs) const {
  // Newest first: the search tends to ask about what it has just settled.
  for (std::size_t entry = entries.surpluses.size(); entry-- > 0;) {
    if (carries_over<winner>(entries.surpluses[entry], jobs_of(entries, entry), surplus, jobs)) return entry;
  }
  return std::nullopt;
}

std::optional<Winner> ResultTable::find(const Position& position, JobsView jobs) {
  const Key key{position.loads, position.covered, position.hash()};
  Shard& shard = shard_of(key);
  const std::shared_lock lock(shard);
  const auto found = shard.lists.find(key);
  if (found == shard.lists.end()) return std::nullopt;
  if (settling<Winner::algorithm>(found->second.losses, position.surplus, jobs)) return Winner::algorithm;
  if (settling<Winner::adversary>(found->second.wins, position.surplus, jobs)) return Winner::adversary;
  return std::nullopt;
}

std::optional<ResultTable::Win> ResultTable::find_win(const Position& position, JobsView jobs) {
  const Key key{position.loads, position.covered, position.hash()};
  Shard& shard = shard_of(key);
  const std::shared_lock lock(shard);
  const auto found = shard.lists.find(key);
  if (found == shard.lists.end()) return std::nullopt;
  const Entries& wins = found->second.wins;
  const auto entry = settling<Winner::adversary>(wins, position.surplus, jobs);
  if (!entry) return std::nullopt;
  const JobsView stored = jobs_of(wins, *entry);
  Win win{Jobs(stored.begin(), stored.end()), wins.surpluses[*entry], stored[0]};
  win.jobs[0] = 0;
  return win;
}

template <Winner winner>
void ResultTable::add(const Position& position, JobsView jobs, int job) {
  const Key key{position.loads, position.covered, position.hash()};
  Shard& shard = shard_of(key);
  const std::lock_guard lock(shard);
  if (shard.bytes > shard_bytes_) {
    shard.lists.clear();
    shard.bytes = 0;
  }
  const auto [found, is_new] = shard.lists.try_emplace(key);
  constexpr std::size_t allocator_overhead = 96;
  if (is_new) shard.bytes += sizeof(Key) + sizeof(Lists) + allocator_overhead;
  Entries& entries = winner == Winner::adversary ? found->second.wins : found->second.losses;

  std::size_t kept = 0;
  for (std::size_t entry = 0; entry < entries.surpluses.size(); ++entry) {
    if (carries_over<winner>(position.surplus, jobs, entries.surpluses[entry], jobs_of(entries, entry)))
      continue;
    if (kept != entry) {
      entries.surpluses[kept] = entries.surpluses[entry];
      std::ranges::copy(jobs_of(entries, entry), &entries.jobs[kept * stride_]);
    }
    ++kept;
  }
  const auto held = [&] {
    return entries.surpluses.capacity() * sizeof(Weights) + entries.jobs.capacity() * sizeof(JobCount);
  };
  const std::size_t before = held();
  entries.surpluses.resize(kept);
  entries.surpluses.push_back(position.surplus);
  entries.jobs.resize(kept * stride_);
  entries.jobs.insert(entries.jobs.end(), jobs.begin(), jobs.end());
  entries.jobs[kept * stride_] = static_cast<JobCount>(job);
  shard.bytes += held() - before;
}

void ResultTable::add_win(const Position& position, JobsView jobs, int job) {
  add<Winner::adversary>(position, jobs, job);
}

void ResultTable::add_loss(const Position& position, JobsView jobs) {
  add<Winner::algorithm>(position, jobs, 0);
}

}  // namespace coverproof::search
