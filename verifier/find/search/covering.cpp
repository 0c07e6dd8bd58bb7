// Fills one machine at a time. Three exchange arguments keep the branching small:
//  - if the jobs can fill some machines, they can do so with the largest job in use;
//  - the job that finishes a machine may as well be the smallest that does;
//  - a job that fits exactly is at least as good as any set of smaller ones.
// A branch ends as soon as, under some weight function, the unused jobs weigh too little.

#include "verifier/find/search/covering.h"

#include <algorithm>
#include <utility>

#include "models/base/errors.h"

namespace coverproof::search {

Covering::Covering(const Game& game, const WeightFunctions& weights, std::size_t cache_bytes,
                   const Stop& stop)
    : game_(game),
      weights_(weights),
      stop_(stop),
      small_(std::min(game.target, game.optimum / 6)),
      stock_(game.target + 1),
      slots_(std::max<std::size_t>(1, cache_bytes / (stock_.size() * sizeof(JobCount)))) {
  for (int size = 0; size <= game.target; ++size) size_keys_.push_back(Loads::mixed(Loads::mixed(size + 1)));
  // Small games never need the whole cache, so it grows with use.
  cache_.resize(std::min<std::size_t>(slots_, 1024) * stock_.size());
}

void Covering::start(JobsView jobs) {
  std::ranges::copy(jobs, stock_.begin());
  stock_hash_ = 0;
  for (int size = 1; size <= game_.target; ++size) stock_hash_ += size_keys_[size] * stock_[size];
  const std::size_t in_use = cache_.size() / stock_.size();
  if (misses_ > 4 * in_use && in_use < slots_) {
    cache_ = {};
    cache_.resize(std::min(slots_, 4 * in_use) * stock_.size());
  }
}

bool Covering::outnumbers(const Position& position, JobsView jobs) {
  if (!position.surplus.reaches(weights_.machine())) return false;
  start(jobs);
  return fill(position.covered + 1, position.surplus - weights_.machine());
}

Covering::Schedule Covering::schedule(const Position& position, JobsView jobs) {
  start(jobs);
  std::vector<int> used;
  witness_ = &used;
  const bool found = fill(position.covered + 1, position.surplus - weights_.machine());
  witness_ = nullptr;
  if (!found) throw Fault("the search claimed an offline schedule that it cannot give");
  Schedule machines;
  int load = game_.optimum;
  for (auto job = used.rbegin(); job != used.rend(); load += *job++) {
    if (load >= game_.optimum) {
      machines.emplace_back();
      load = 0;
    }
    machines.back().push_back(*job);
  }
  return machines;
}

void Covering::give_back(int size, int count) {
  stock_[size] = static_cast<JobCount>(stock_[size] + count);
  stock_hash_ += size_keys_[size] * count;
}

bool Covering::fill(int machines, const Weights& spare) {
  if (machines == 0) return true;
  if (witness_ == nullptr && machines == 1) return true;

  // No job has size 0, so that place of a slot holds the question and its answer.
  const std::size_t in_use = cache_.size() / stock_.size();
  JobCount* slot = &cache_[((Loads::mixed(stock_hash_) >> 32) * in_use >> 32) * stock_.size()];
  if (slot[0] / 2 == machines && std::equal(stock_.begin() + 1, stock_.end(), slot + 1)) {
    if (slot[0] % 2 == 0) return false;
    if (witness_ == nullptr) return true;
  }
  if (++misses_ % 4096 == 0) stop_.poll();
  const bool filled = fill_with_sand(machines, spare) && fill_from_largest(machines, spare);
  std::ranges::copy(stock_, slot);
  slot[0] = static_cast<JobCount>(2 * machines + (filled ? 1 : 0));
  return filled;
}

// Small jobs can be arranged in a great many ways, while it is mostly the large ones that do not fit.
// Cutting the small ones into jobs of size 1 only helps, and leaves few ways. False means that even that
// fails.
bool Covering::fill_with_sand(int machines, Weights spare) {
  std::array<JobCount, granularity_limit + 1> cut;  // NOLINT(*-member-init): filled before it is read
  int count = 0;
  for (int size = 2; size <= small_; ++size) count += cut[size] = stock_[size];
  if (count < 3 || machines < 3) return true;
  for (int size = 2; size <= small_; ++size) {
    // A job of size 1 weighs 1 under every weight function.
    for (int job = 0; job < cut[size]; ++job) spare = spare + Weights::all(size) - weights_.job(size);
    take(size, cut[size]);
    give_back(1, size * cut[size]);
  }
  std::vector<int>* const witness = std::exchange(witness_, nullptr);
  const bool filled = fill(machines, spare);
  witness_ = witness;
  for (int size = 2; size <= small_; ++size) {
    give_back(size, cut[size]);
    take(1, size * cut[size]);
  }
  return filled;
}

bool Covering::fill_from_largest(int machines, const Weights& spare) {
  int largest = game_.target;
  while (stock_[largest] == 0) --largest;
  // Filling in any order wastes less than the largest job on each machine.
  if (witness_ == nullptr && spare.volume() >= (machines - 1) * (largest - 1)) return true;
  take(largest);
  const bool filled = extend(machines - 1, spare + weights_.machine() - weights_.job(largest),
                             game_.optimum - largest, largest);
  give_back(largest);
  if (filled && witness_ != nullptr) witness_->push_back(largest);
  return filled;
}

// Several jobs are taken at once only if they have size 1.
bool Covering::finish_with(int size, int count, int machines, const Weights& spare) {
  const Weights weight = count == 1 ? weights_.job(size) : Weights::all(count);
  if (!spare.reaches(weight)) return false;
  take(size, count);
  const bool filled = fill(machines, spare - weight);
  give_back(size, count);
  if (filled && witness_ != nullptr) witness_->insert(witness_->end(), count, size);
  return filled;
}

// Adds jobs of size at most `largest` to a machine that lacks `missing`, then fills `machines` more.
bool Covering::extend(int machines, const Weights& spare, int missing, int largest) {
  for (int size = missing; size <= std::min(largest, spare.volume()); ++size) {
    if (stock_[size] == 0) continue;
    if (finish_with(size, 1, machines, spare)) return true;
    if (size == missing) return false;
    break;
  }
  largest = std::min(largest, missing - 1);
  int available = 0;
  for (int size = 1; size <= largest; ++size) available += size * stock_[size];
  for (int size = largest; available >= missing; available -= size * stock_[size], --size) {
    if (size == 1) return finish_with(1, missing, machines, spare);
    if (stock_[size] == 0 || !spare.reaches(weights_.job(size) + weights_.reaching(missing - size))) continue;
    take(size);
    const bool filled = extend(machines, spare - weights_.job(size), missing - size, size);
    give_back(size);
    if (filled && witness_ != nullptr) witness_->push_back(size);
    if (filled) return true;
  }
  return false;
}

}  // namespace coverproof::search
