#include "verifier/find/search/solver.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace coverproof::search {

Solver::Solver(const Board& board, Covering& covering, Order order, Heartbeat heartbeat)
    : board_(board),
      covering_(covering),
      order_(order),
      heartbeat_(std::move(heartbeat)),
      shared_(board.team.size() > 1),
      wins_by_job_(board.game.machines + 1) {}

std::optional<Winner> Solver::solve(const Position& position, JobsView jobs) {
  jobs_.assign(jobs.begin(), jobs.end());
  depth_ = 0;
  resume_depth_.reset();
  if (!position.surplus.reaches(board_.cutoffs.needed(position.loads))) return Winner::algorithm;
  return settle(position);
}

std::optional<Winner> Solver::settle(const Position& position) {
  if (const auto known = board_.results.find(position, jobs_)) return known;
  if (may_outnumber(position) && covering_.outnumbers(position, jobs_)) return Winner::adversary;
  if (++states_ == 128) beat();
  if (resume_depth_) return std::nullopt;

  if (depth_ == std::ssize(frames_)) frames_.emplace_back();
  Frame& frame = frames_[depth_++];
  frame.position = position;
  std::optional<Winner> winner = try_jobs(frame);
  --depth_;
  if (winner == Winner::adversary) {
    board_.results.add_win(position, jobs_, frame.job);
    ++wins_by_job_[position.covered][frame.job];
  }
  if (winner == Winner::algorithm) board_.results.add_loss(position, jobs_);
  if (resume_depth_ != depth_) return winner;
  resume_depth_.reset();
  return settle(position);
}

// The state before was no win yet, and one job fills at most one more machine offline.
// So a job that covered a machine has not made it one.
bool Solver::may_outnumber(const Position& position) const {
  return depth_ == 0 || frames_[depth_ - 1].position.loads.size() == position.loads.size();
}

// The huge job comes first: it asks whether one machine fewer is enough. Then come the jobs that have won
// most often, which also keeps the states alike, and among equals the larger, which lead to shorter games.
void Solver::list_jobs(Frame& frame) const {
  const Game& game = board_.game;
  frame.jobs.clear();
  for (int job = game.optimum; job > 0; job = std::min(job - 1, game.target)) {
    if (list_replies(frame, job)) frame.jobs.push_back(job);
  }
  if (order_ == Order::largest_first) return;
  const auto& wins = wins_by_job_[frame.position.covered];
  std::ranges::sort(frame.jobs, std::greater(),
                    [&](int job) { return std::tuple(job > game.target, wins[job], job); });
}

std::optional<Winner> Solver::try_jobs(Frame& frame) {
  list_jobs(frame);
  const std::size_t listed = frame.jobs.size();
  for (std::size_t i = 0; i < frame.jobs.size(); ++i) {
    const int job = frame.jobs[i];
    if (shared_ && i > 0 && i < listed && board_.team.is_taken(subgame(frame.position, job))) {
      frame.jobs.push_back(job);
      continue;
    }
    list_replies(frame, job);
    if (const auto winner = try_job(frame, job); winner != Winner::algorithm) return winner;
  }
  return Winner::algorithm;
}

// False when some reply leaves the adversary too little weight.
bool Solver::list_replies(Frame& frame, int job) const {
  frame.replies.clear();
  return frame.position.loads.each_reply(job, board_.game.target, [&](int machine) {
    const Position next = frame.position.with(machine, job, board_.game, board_.weights);
    if (!next.surplus.reaches(board_.cutoffs.needed(next.loads))) return false;
    frame.replies.push_back({next});
    return true;
  });
}

std::optional<Winner> Solver::try_job(Frame& frame, int job) {
  const Subgame name = shared_ ? subgame(frame.position, job) : Subgame{};
  if (shared_) board_.team.enter(name);
  frame.job = job;
  send(job);
  const std::optional<Winner> winner = try_replies(frame);
  take_back(job);
  if (shared_) board_.team.leave(name);
  return winner;
}

std::optional<Winner> Solver::try_replies(Frame& frame) {
  std::vector<Reply>& replies = frame.replies;
  if (replies.size() == 1) return settle(replies[0].position);

  // A reply that is known to escape saves searching the others.
  for (std::size_t i = 0; i < replies.size();) {
    const Position& next = replies[i].position;
    const std::optional<Winner> known = board_.results.find(next, jobs_);
    if (known == Winner::algorithm) return known;
    if (known) {
      replies[i] = replies.back();
      replies.pop_back();
    } else {
      replies[i++].slack = board_.weights.score(next.surplus - board_.cutoffs.needed(next.loads));
    }
  }
  // The reply that leaves the least weight to spare is the likeliest to escape.
  std::ranges::sort(replies, {}, &Reply::slack);
  const std::size_t listed = replies.size();
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const Subgame name = shared_ ? subgame(replies[i].position, 0) : Subgame{};
    if (shared_ && i > 0 && i < listed && board_.team.is_taken(name)) {
      replies.push_back(Reply(replies[i]));
      continue;
    }
    if (shared_) board_.team.enter(name);
    const std::optional<Winner> winner = settle(replies[i].position);
    if (shared_) board_.team.leave(name);
    if (winner != Winner::adversary) return winner;
  }
  return Winner::adversary;
}

Subgame Solver::subgame(const Position& position, int job) const {
  return Subgame{Loads::mixed(position.hash() + jobs_hash_ + job)};
}

void Solver::send(int job) {
  if (job > board_.game.target) return;
  ++jobs_[job];
  jobs_hash_ += Loads::mixed(Loads::mixed(job));
}

void Solver::take_back(int job) {
  if (job > board_.game.target) return;
  --jobs_[job];
  jobs_hash_ -= Loads::mixed(Loads::mixed(job));
}

// Also looks for a state on the path that has been settled meanwhile, by another worker or by dominance.
void Solver::beat() {
  if (!heartbeat_(std::exchange(states_, 0))) {
    resume_depth_ = -1;
    return;
  }
  // The path was chosen when less was known about which jobs win. Starting again loses no settled state,
  // and the intervals grow, so the search still ends when the table cannot keep them.
  if (order_ == Order::learned && ++beats_ >= next_restart_ && depth_ > 0) {
    next_restart_ += next_restart_ / 8 + 1;
    for (auto& wins : wins_by_job_) {
      for (std::uint32_t& count : wins) count /= 2;
    }
    resume_depth_ = 0;
    return;
  }
  if (!shared_) return;
  Jobs earlier = jobs_;
  for (int depth = depth_ - 1; depth >= 0; --depth) {
    const Frame& frame = frames_[depth];
    if (frame.job <= board_.game.target) --earlier[frame.job];
    if (board_.results.find(frame.position, earlier)) resume_depth_ = depth;
  }
}

}  // namespace coverproof::search
