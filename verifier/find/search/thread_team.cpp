#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

#include "verifier/find/search/team.h"

namespace coverproof::search {
namespace {

class ThreadTeam final : public Team {
 public:
  explicit ThreadTeam(int threads) : threads_(threads), taken_(threads > 1 ? 1U << 14 : 1U) {}

  int size() const override { return threads_; }

  void run(const std::function<void(int)>& work) override {
    std::vector<std::exception_ptr> errors(threads_);
    const auto guarded = [&](int worker) {
      try {
        work(worker);
      } catch (...) {
        errors[worker] = std::current_exception();
      }
    };
    {
      std::vector<std::jthread> others;
      for (int worker = 1; worker < threads_; ++worker) others.emplace_back(guarded, worker);
      guarded(0);
    }
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }
  }

  bool is_taken(Subgame subgame) const override {
    return taken_[slot(subgame)].load(std::memory_order_relaxed) == subgame;
  }
  void enter(Subgame subgame) override { taken_[slot(subgame)].store(subgame, std::memory_order_relaxed); }
  void leave(Subgame subgame) override {
    if (is_taken(subgame)) taken_[slot(subgame)].store(Subgame{}, std::memory_order_relaxed);
  }

 private:
  std::size_t slot(Subgame subgame) const {
    return static_cast<std::uint64_t>(subgame) & (taken_.size() - 1);
  }

  int threads_;
  std::vector<std::atomic<Subgame>> taken_;
};

}  // namespace

std::unique_ptr<Team> thread_team(int threads) {
  return std::make_unique<ThreadTeam>(threads);
}

int available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace coverproof::search
