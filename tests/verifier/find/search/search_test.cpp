#include <random>

#include "tests/support/support.h"
#include "tests/verifier/find/search/plain_solver.h"
#include "verifier/find/search/covering.h"
#include "verifier/find/search/dominance.h"
#include "verifier/find/search/sweep.h"

namespace coverproof::testing {

static void compare_on_grid(int machines, int finest) {
  for (int optimum = 1; optimum <= finest; ++optimum) {
    for (int target = 1; target <= optimum; ++target) {
      const search::Game game{machines, optimum, target};
      const bool wins = PlainSolver(game).adversary_wins();
      for (const auto& [threads, bytes] : {std::pair{1, 1U << 24}, {2, 1U << 24}, {2, 1U << 12}}) {
        INFO(machines << " machines, " << optimum << "/" << target << ", threads " << threads << ", bytes "
                      << bytes);
        const search::Outcome outcome = search::solve(
            game, {.threads = threads, .memory_bytes = bytes, .evidence = search::Evidence::certificate});
        REQUIRE(outcome.winner == (wins ? search::Winner::adversary : search::Winner::algorithm));
        REQUIRE(outcome.certificate.has_value() == wins);
      }
    }
  }
}

TEST_CASE("the search agrees with the unpruned solver on tiny games") {
  for (const int machines : {1, 2, 3}) compare_on_grid(machines, 5);
}

TEST_CASE("the search agrees with the unpruned solver on the whole grid (slow)") {
  for (const auto& [machines, finest] : {std::pair{2, 12}, {3, 9}, {4, 7}, {5, 6}})
    compare_on_grid(machines, finest);
}

TEST_CASE("the covering test and dominance agree with plain enumeration (slow)") {
  std::mt19937 random(3);
  const Stop stop;
  int dominated = 0;
  for (int round = 0; round < 150; ++round) {
    const int optimum = 18 + static_cast<int>(random() % 20);
    const search::Game game{8, optimum, optimum * 4 / 7};
    const search::WeightFunctions weights(game);
    std::vector<int> sizes(9 + random() % 5);
    for (int& size : sizes)
      size = random() % 3 == 0 ? 1 + static_cast<int>(random() % 4)
                               : game.target - static_cast<int>(random() % 7);
    std::ranges::sort(sizes);
    search::Jobs jobs(game.target + 1);
    search::Position position;
    for (const int size : sizes) {
      ++jobs[size];
      position.surplus = position.surplus + weights.job(size);
    }
    const int most = PlainSolver(game).fills(sizes);
    search::Covering covering(game, weights, 1U << 12, stop);
    for (; position.covered <= most;
         ++position.covered, position.surplus = position.surplus - weights.machine()) {
      REQUIRE(covering.outnumbers(position, jobs) == (position.covered < most));
    }

    std::vector<int> others(sizes.size() - 1 - random() % 4);
    search::Jobs other_jobs(game.target + 1);
    for (int& size : others) ++other_jobs[size = 1 + static_cast<int>(random() % game.target)];
    std::ranges::sort(others);
    const int spare =
        std::accumulate(sizes.begin(), sizes.end(), 0) - std::accumulate(others.begin(), others.end(), 0);
    if (spare < 0 || !search::dominates(jobs, other_jobs, spare)) continue;
    ++dominated;
    REQUIRE(PlainSolver(game).fills(others) <= most);
  }
  CHECK(dominated > 20);
}

TEST_CASE("larger games have their known answers, in small tables too") {
  const auto [game, winner] = GENERATE(table<search::Game, search::Winner>({
      {{7, 16, 9}, search::Winner::adversary},
      {{6, 16, 9}, search::Winner::algorithm},
      {{5, 23, 13}, search::Winner::algorithm},
      {{7, 18, 10}, search::Winner::algorithm},
      {{6, 30, 17}, search::Winner::adversary},
      {{32, 7, 4}, search::Winner::adversary},
      {{32, 127, 5}, search::Winner::algorithm},
  }));
  CHECK(search::solve(game, {.threads = 2, .evidence = search::Evidence::certificate}).winner == winner);
  CHECK(search::solve(game, {.memory_bytes = 1U << 20, .evidence = search::Evidence::certificate}).winner ==
        winner);
}

TEST_CASE("a search refuses what it cannot encode, and gives up on time") {
  CHECK_THROWS_WITH(search::solve({33, 7, 4}, {}), Contains("limit of 32"));
  CHECK_THROWS_WITH(search::solve({4, 256, 140}, {}), Contains("limit of 255"));
  CHECK(!search::solve({12, 100, 55}, {.threads = 2, .timeout = std::chrono::milliseconds(0)}).winner);
}

TEST_CASE("a sweep finds the optimal bounds for 2 to 4 machines, and resumes") {
  const Folder folder;
  const search::SweepPlan plan{2, 4, 16, folder / "results.json"};
  const auto bounds = [&](const search::Options& options) {
    std::vector<Rational> ratios;
    for (const search::SweepRow& row : search::sweep(plan, options)) {
      if (row.unsettled.empty()) ratios.emplace_back(row.best.value().optimum, row.best.value().target);
    }
    return ratios;
  };
  const search::Options no_time{.timeout = std::chrono::milliseconds(0)};
  CHECK(bounds(no_time).empty());
  CHECK(bounds({}) == numbers("3/2 5/3 7/4"));
  CHECK(bounds(no_time) == numbers("3/2 5/3 7/4"));
  folder.write("results.json", "my notes");
  CHECK_THROWS_WITH(bounds({}), Contains("left as it is"));
  CHECK(folder.read("results.json") == "my notes");
}

}  // namespace coverproof::testing
