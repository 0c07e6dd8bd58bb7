#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "models/base/stop.h"
#include "models/certificate/certificate.h"
#include "verifier/find/search/game.h"

namespace coverproof::search {

enum class Evidence { verdict_only, certificate };

struct Options {
  int threads = 1;
  std::size_t memory_bytes = std::size_t{1} << 30;
  Stop::Limit timeout;
  Evidence evidence = Evidence::verdict_only;
  /// Told the number of states so far, from one thread.
  std::function<void(const Game&, std::uint64_t)> progress;
};

struct Outcome {
  /// Nothing when the time ran out.
  std::optional<Winner> winner;
  /// Already accepted by the independent checker.
  std::optional<Certificate> certificate;
};

/// Throws `InputError` for a game that the state encoding cannot hold.
void require_within_limits(std::int64_t machines, std::int64_t optimum, std::int64_t target);

/// Settles the game exactly. Throws `Stopped` on an interrupt.
Outcome solve(const Game& game, const Options& options);

}  // namespace coverproof::search
