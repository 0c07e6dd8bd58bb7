#include "verifier/find/search/search.h"

#include <fmt/core.h>

#include <atomic>

#include "models/base/errors.h"
#include "verifier/check/certificate/check.h"
#include "verifier/find/search/extraction.h"
#include "verifier/find/search/solver.h"

namespace coverproof::search {
namespace {

// With a target of the optimum or more, one job fills an offline machine and covers nothing.
Certificate one_job_certificate(const Game& game) {
  const Certificate::Sizes empty(game.machines, 0);
  Certificate::Sizes loaded = empty;
  loaded.back() = game.optimum;
  return {.machines = game.machines,
          .optimum = game.optimum,
          .target = game.target,
          .nodes = {{.id = 0, .loads = empty, .job = game.optimum, .replies = {{.load = 0, .node = 1}}},
                    {.id = 1, .loads = loaded, .jobs = {game.optimum}, .schedule = {{game.optimum}}}}};
}

// Three tracked loads cut nearly as well as all of them, for a small part of the set-up time.
int tracked_loads(const Game& game, std::size_t bytes) {
  constexpr std::size_t quick_to_build = std::size_t{256} << 20;
  int tracked = std::min(3, game.machines);
  while (tracked > 1 && CutoffTable::bytes(game, tracked) > std::min(bytes, quick_to_build)) --tracked;
  return tracked;
}

void play_out(const Game& game, const Options& options, Outcome& outcome) {
  const Stop stop(options.timeout);
  stop.poll();
  const std::unique_ptr<Team> team = thread_team(options.threads);
  const WeightFunctions weights(game);
  const int tracked = tracked_loads(game, options.memory_bytes / 2);
  const CutoffTable cutoffs(game, weights, tracked, stop);
  const std::size_t left =
      options.memory_bytes - std::min(options.memory_bytes / 2, CutoffTable::bytes(game, tracked));
  const std::size_t cache_bytes = std::min(left / 4 / team->size(), std::size_t{32} << 20);
  const std::size_t extraction_bytes = options.evidence == Evidence::certificate ? left / 4 : 0;
  ResultTable results(game, left - cache_bytes * team->size() - extraction_bytes);
  const Board board{game, weights, cutoffs, results, *team};

  std::atomic<std::uint64_t> states = 0;
  std::atomic<bool> over = false;
  std::vector<std::optional<Winner>> answers(team->size());
  const auto work = [&](int worker) {
    Covering covering(game, weights, cache_bytes, stop);
    Solver solver(board, covering, Solver::Order::learned, [&](int more) {
      const std::uint64_t so_far = states += more;
      if (worker == 0 && options.progress) options.progress(game, so_far);
      stop.poll();
      return !over;
    });
    answers[worker] = solver.solve(Position{Loads(game.machines)}, Jobs(game.target + 1));
    over = true;
  };
  team->run(work);

  const std::optional<Winner> winner = std::ranges::max(answers);
  if (std::ranges::any_of(answers, [&](auto answer) { return answer && answer != winner; })) {
    throw Fault("two workers disagree on the winner");
  }
  if (winner == Winner::adversary && options.evidence == Evidence::certificate) {
    Covering covering(game, weights, cache_bytes, stop);
    outcome.certificate = extract_certificate(board, covering, extraction_bytes, stop);
  }
  outcome.winner = winner;
}

}  // namespace

void require_within_limits(std::int64_t machines, std::int64_t optimum, std::int64_t target) {
  if (machines < 1 || machines > machine_limit) {
    throw InputError(fmt::format("the search takes from 1 machine up to the limit of {}", machine_limit));
  }
  if (std::min(optimum, target) < 1 || std::max(optimum, target) > granularity_limit) {
    throw InputError(
        fmt::format("the search takes G and T from 1 up to the granularity limit of {}", granularity_limit));
  }
}

Outcome solve(const Game& game, const Options& options) {
  require_within_limits(game.machines, game.optimum, game.target);
  Outcome outcome;
  if (game.target >= game.optimum) {
    outcome.winner = Winner::adversary;
    if (options.evidence == Evidence::certificate) outcome.certificate = one_job_certificate(game);
  } else {
    try {
      play_out(game, options, outcome);
    } catch (const Stopped& stopped) {
      if (stopped.reason == StopReason::interrupted) throw;
    }
  }
  if (outcome.certificate) {
    if (const auto flaw = find_flaw(*outcome.certificate)) {
      throw Fault("the search wrote a wrong certificate: " + flaw->str());
    }
  }
  return outcome;
}

}  // namespace coverproof::search
