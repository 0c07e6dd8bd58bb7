// Turns the search's wins into a certificate. To keep it small, a node records only the jobs that the
// table found necessary, and a reply reuses any finished node that is at least as hard for the adversary.

#include "verifier/find/search/extraction.h"

#include <algorithm>
#include <numeric>

#include "models/base/errors.h"
#include "verifier/find/search/dominance.h"

namespace coverproof::search {
namespace {

class Extraction {
 public:
  Extraction(const Board& board, Covering& covering, std::size_t spare_bytes, const Stop& stop)
      : board_(board),
        game_(board.game),
        covering_(covering),
        stop_(stop),
        short_wins_(game_, spare_bytes),
        short_solver_({game_, board.weights, board.cutoffs, short_wins_, board.team}, covering,
                      Solver::Order::largest_first, [this](int states) { return (patience_ -= states) > 0; }),
        solver_(board, covering, Solver::Order::learned, [&stop](int) {
          stop.poll();
          return true;
        }) {}

  Certificate run() {
    certificate_ = {.machines = game_.machines, .optimum = game_.optimum, .target = game_.target};
    certificate_.root = link({Position{Loads(game_.machines)}, Jobs(game_.target + 1)}).node;
    // Children were finished first; people read from the root.
    const auto last = std::ssize(certificate_.nodes) - 1;
    std::ranges::reverse(certificate_.nodes);
    certificate_.root = last - certificate_.root;
    for (Certificate::Node& node : certificate_.nodes) {
      node.id = last - node.id;
      for (Certificate::Reply& reply : node.replies) reply.node = last - reply.node;
    }
    return std::move(certificate_);
  }

 private:
  struct State {
    Position position;
    Jobs jobs;
  };

  int huge_jobs(const Position& position) const {
    return game_.machines - position.covered - position.loads.size();
  }

  // An edge to the node, if its claim holds in this state.
  std::optional<Certificate::Reply> edge(const State& state, std::size_t node) const {
    const Position& have = state.position;
    const Position& want = finished_[node].position;
    if (want.loads.size() > have.loads.size() || huge_jobs(want) > huge_jobs(have)) return std::nullopt;
    for (int machine = 0; machine < want.loads.size(); ++machine) {
      if (have.loads[machine] > want.loads[machine]) return std::nullopt;
    }
    const int spare = have.surplus.volume() - want.surplus.volume() +
                      (have.covered - want.covered) * board_.weights.machine().volume();
    if (spare < 0 || !dominates(state.jobs, finished_[node].jobs, spare)) return std::nullopt;
    Groups groups;
    dominates(state.jobs, finished_[node].jobs, spare, &groups);
    Certificate::Reply reply{.node = static_cast<Certificate::NodeId>(node)};
    for (const std::vector<int>& group : groups) reply.glue.emplace_back(group.begin(), group.end());
    return reply;
  }

  Certificate::Reply link(const State& state) {
    stop_.poll();
    for (std::size_t node = 0; node < finished_.size(); ++node) {
      if (auto reply = edge(state, node)) return *reply;
    }
    covering_.outnumbers(state.position, state.jobs) ? add_leaf(state) : add_move(state);
    const auto reply = edge(state, finished_.size() - 1);
    if (!reply) throw Fault("a certificate node does not serve the state that it was made for");
    return *reply;
  }

  void add_leaf(const State& state) {
    std::vector<Certificate::Sizes> schedule(huge_jobs(state.position), {game_.optimum});
    for (const std::vector<int>& machine : covering_.schedule(state.position, state.jobs)) {
      schedule.emplace_back(machine.begin(), machine.end());
    }
    State used = state;
    Jobs unused = state.jobs;
    for (const Certificate::Sizes& machine : schedule) {
      for (const Certificate::Size job : machine) {
        if (job <= game_.target) --unused[job];
      }
    }
    for (int size = 1; size <= game_.target; ++size) {
      for (; unused[size] > 0; --unused[size], --used.jobs[size]) {
        used.position.surplus = used.position.surplus - board_.weights.job(size);
      }
    }
    finish(used, {.schedule = std::move(schedule)});
  }

  void add_move(const State& state) {
    // The search's own win may wander, so a short attempt at a direct one comes first.
    constexpr int states_for_a_direct_win = 20'000;
    patience_ = states_for_a_direct_win;
    short_solver_.solve(state.position, state.jobs);
    auto win = short_wins_.find_win(state.position, state.jobs);
    if (!win) win = board_.results.find_win(state.position, state.jobs);
    if (!win && solver_.solve(state.position, state.jobs) == Winner::adversary) {
      win = board_.results.find_win(state.position, state.jobs);
    }
    if (!win) throw Fault("the search cannot repeat a win");
    const State weakest{{state.position.loads, state.position.covered, win->surplus}, win->jobs};
    const Loads& loads = weakest.position.loads;
    State next = weakest;
    if (win->job <= game_.target) ++next.jobs[win->job];

    // The algorithm's best replies come first, so that its poor ones can reuse their nodes.
    Certificate::Node node{.job = win->job};
    for (int machine = 0; machine < loads.size(); ++machine) {
      if (machine > 0 && loads[machine] == loads[machine - 1]) continue;
      next.position = weakest.position.with(machine, win->job, game_, board_.weights);
      const bool is_best = machine == 0 || loads[machine - 1] + win->job <= game_.target;
      node.replies.push_back(is_best ? link(next) : node.replies.back());
      node.replies.back().load = loads[machine];
    }
    if (loads.size() < game_.machines) {
      node.replies.push_back(node.replies.back());
      node.replies.back().load = game_.target + 1;
    }
    finish(weakest, std::move(node));
  }

  void finish(const State& state, Certificate::Node node) {
    node.id = std::ssize(finished_);
    node.loads.assign(game_.machines, game_.target + 1);
    for (int machine = 0; machine < state.position.loads.size(); ++machine) {
      node.loads[machine] = state.position.loads[machine];
    }
    node.jobs.assign(huge_jobs(state.position), game_.optimum);
    for (int size = game_.target; size > 0; --size) node.jobs.insert(node.jobs.end(), state.jobs[size], size);
    certificate_.nodes.push_back(std::move(node));
    finished_.push_back(state);
  }

  const Board& board_;
  Game game_;
  Covering& covering_;
  const Stop& stop_;
  ResultTable short_wins_;
  int patience_ = 0;
  Solver short_solver_;
  Solver solver_;
  Certificate certificate_;
  std::vector<State> finished_;
};

}  // namespace

Certificate extract_certificate(const Board& board, Covering& covering, std::size_t spare_bytes,
                                const Stop& stop) {
  return Extraction(board, covering, spare_bytes, stop).run();
}

}  // namespace coverproof::search
