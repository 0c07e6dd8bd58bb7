#pragma once

#include <filesystem>
#include <vector>

#include "verifier/find/search/search.h"

namespace coverproof::search {

struct SweepPlan {
  int fewest_machines = 0;
  int most_machines = 0;
  int finest_granularity = 0;
  /// Rewritten after every game, and read again to resume.
  std::filesystem::path results_file;
};

struct SweepRow {
  int machines = 0;
  /// The adversary's win with the highest ratio, perhaps on fewer machines. Nothing if no ratio above 1 is
  /// forced.
  std::optional<Game> best;
  /// Games that ran out of time and could still beat it.
  std::vector<Game> unsettled;
};

/// The best lower bound for each number of machines. The timeout of `options` is for each game.
std::vector<SweepRow> sweep(const SweepPlan& plan, const Options& options);

}  // namespace coverproof::search
