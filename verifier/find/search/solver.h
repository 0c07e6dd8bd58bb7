#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "verifier/find/search/covering.h"
#include "verifier/find/search/cutoff_table.h"
#include "verifier/find/search/result_table.h"
#include "verifier/find/search/team.h"

namespace coverproof::search {

/// What the workers of one search share.
struct Board {
  Game game;
  const WeightFunctions& weights;
  const CutoffTable& cutoffs;
  ResultTable& results;
  Team& team;
};

/// One worker's exact minimax.
class Solver {
 public:
  /// Called with the number of new states every so often. Returns false to end the search.
  using Heartbeat = std::function<bool(int)>;

  /// Learning which jobs win settles hard games sooner. Trying the largest first gives smaller strategies.
  enum class Order { learned, largest_first };

  Solver(const Board& board, Covering& covering, Order order, Heartbeat heartbeat);

  /// Nothing when the heartbeat ended the search.
  std::optional<Winner> solve(const Position& position, JobsView jobs);

 private:
  struct Reply {
    Position position;
    int slack = 0;
  };
  /// One state on the current path. On the heap, since a path can be thousands of jobs long.
  struct Frame {
    Position position;
    int job = 0;
    std::vector<Reply> replies;
    /// Those that pass the cut-off, in the order in which they are tried.
    std::vector<int> jobs;
  };

  // In all of these, nothing means that the subgame was abandoned.
  std::optional<Winner> settle(const Position& position);
  std::optional<Winner> try_jobs(Frame& frame);
  std::optional<Winner> try_job(Frame& frame, int job);
  std::optional<Winner> try_replies(Frame& frame);

  bool may_outnumber(const Position& position) const;
  void list_jobs(Frame& frame) const;
  bool list_replies(Frame& frame, int job) const;
  Subgame subgame(const Position& position, int job) const;
  void send(int job);
  void take_back(int job);
  void beat();

  Board board_;
  Covering& covering_;
  Order order_;
  Heartbeat heartbeat_;
  bool shared_;
  Jobs jobs_;
  std::uint64_t jobs_hash_ = 0;
  std::deque<Frame> frames_;
  /// How often each job has won, by the number of covered machines.
  std::vector<std::array<std::uint32_t, granularity_limit + 1>> wins_by_job_;
  int depth_ = 0;
  int states_ = 0;
  std::uint64_t beats_ = 0;
  std::uint64_t next_restart_ = 4;
  /// Set while the search climbs back to the frame at this depth, because all below it has become moot.
  std::optional<int> resume_depth_;
};

}  // namespace coverproof::search
