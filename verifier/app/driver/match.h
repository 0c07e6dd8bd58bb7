#pragma once

#include "verifier/app/driver/inputs.h"

namespace coverproof {

struct MatchOptions {
  Settings settings;
  /// By default, the fewest that both sides are about.
  std::optional<std::int64_t> machines;
  std::uint64_t seed = 1;
  Stop::Limit timeout;
};

/// Plays an adversary or a certificate against a built-in opponent or an algorithm.
void play_match(const Input& adversary, const std::string& opponent, const MatchOptions& options,
                Result& result);

}  // namespace coverproof
