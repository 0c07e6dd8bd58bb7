#pragma once

#include <cstdint>
#include <functional>
#include <memory>

namespace coverproof::search {

/// Names a subgame: a state, or a state with its next job. Two may share a name, which only costs time.
enum class Subgame : std::uint64_t {};

/// The workers of one search, and all that the solver knows about them.
///
/// Every worker walks the whole game. It leaves a subgame for later while another is in it, and finds that
/// one's answer in the result table. Another way to run workers, such as MPI, is another class of this kind
/// with a way to exchange table entries.
class Team {
 public:
  virtual ~Team() = default;

  virtual int size() const = 0;
  /// Calls `work(worker)` once for each worker and waits for all. Rethrows the first exception.
  virtual void run(const std::function<void(int)>& work) = 0;

  virtual bool is_taken(Subgame subgame) const = 0;
  virtual void enter(Subgame subgame) = 0;
  virtual void leave(Subgame subgame) = 0;
};

std::unique_ptr<Team> thread_team(int threads);
int available_cores();

}  // namespace coverproof::search
