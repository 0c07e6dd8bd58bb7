#pragma once

#include <random>
#include <string>

namespace coverproof::campaign {

enum class Dialect {
  /// One weight, its claims, and rows that read the job and the active machines.
  plain,
  /// Also assumptions, `previous`, the counts of machines, `credit` in rows, two weights and its own ending.
  rich,
  /// As `rich`, but with no annotations, so that any proof is an inferred one.
  bare,
};

/// A table at level 6, whose optimum is the `let` named `best`. Most are nearly right, and some have a flaw.
std::string random_table(Dialect dialect, std::mt19937& random);

}  // namespace coverproof::campaign
