#pragma once

#include "reports/outcomes/match.h"

namespace coverproof {

struct MatchOptions {
  Settings settings;
  /// By default, the fewest that both sides are about.
  std::optional<std::int64_t> machines;
  std::uint64_t seed = 1;
  Stop::Limit timeout;
};

/// Plays an adversary or a certificate against a built-in opponent or an algorithm.
Match play_match(const About& adversary, const std::string& opponent, const MatchOptions& options);

}  // namespace coverproof
