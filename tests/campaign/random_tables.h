#pragma once

#include <random>
#include <string>
#include <vector>

namespace coverproof::campaign {

enum class Dialect {
  /// One weight, its claims, and rows that read the job and the active machines.
  plain,
  /// Also assumptions, `previous`, the counts of machines, `credit` in rows, two weights and its own ending.
  rich,
  /// As `rich`, but with no annotations, so that any proof is an inferred one.
  bare,
};

struct RandomTable {
  /// At level 6, with the `let` named `best` as its optimum. Most are nearly right, and some have a flaw.
  std::string text;
  /// Further conditions for its `config` lines, one about each quantity. Most of them are false.
  std::vector<std::string> guesses;
};

RandomTable random_table(Dialect dialect, std::mt19937& random);

}  // namespace coverproof::campaign
