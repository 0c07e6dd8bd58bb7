#include "verifier/find/search/sweep.h"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>

#include "models/base/errors.h"
#include "models/base/line_reader.h"
#include "models/base/output_file.h"
#include "models/base/text.h"

namespace coverproof::search {
namespace {

// The games played so far, kept in the results file.
class Journal {
 public:
  explicit Journal(std::filesystem::path path) : path_(std::move(path)) {
    std::error_code ignored;
    if (std::filesystem::exists(path_, ignored)) load();
    save();
  }

  std::optional<Winner> settle(const Game& game, const Options& options) {
    const auto known = entries_.find(game);
    const std::int64_t allowed = options.timeout ? options.timeout->count() : INT64_MAX;
    if (known != entries_.end() && (known->second.winner || known->second.milliseconds >= allowed))
      return known->second.winner;
    const Entry entry{solve(game, options).winner, allowed};
    entries_[game] = entry;
    save();
    return entry.winner;
  }

 private:
  struct Entry {
    std::optional<Winner> winner;
    /// The time in which a game without a winner was not settled.
    std::int64_t milliseconds = 0;
  };

  void load() {
    const auto refuse = [&] {
      throw InputError(
          path_.string(),
          "this is not a results file of version 1, so it is left as it is; name another with --results");
    };
    try {
      const nlohmann::json file = nlohmann::json::parse(read_file(path_.string(), 64));
      if (file.at("format") != "coverproof-sweep" || file.at("version") != 1) refuse();
      for (const nlohmann::json& game : file.at("games")) {
        Entry entry;
        const std::string verdict = game.at("verdict");
        if (verdict == "unknown") {
          entry.milliseconds = game.at("milliseconds");
        } else if (verdict == "adversary" || verdict == "algorithm") {
          entry.winner = verdict == "adversary" ? Winner::adversary : Winner::algorithm;
        } else {
          refuse();
        }
        entries_[{game.at("machines"), game.at("optimum"), game.at("target")}] = entry;
      }
    } catch (const nlohmann::json::exception&) {
      refuse();
    }
  }

  void save() const {
    const auto line = [](const std::pair<const Game, Entry>& item) {
      const auto& [game, entry] = item;
      const std::string outcome = !entry.winner
                                      ? fmt::format(R"("unknown","milliseconds":{})", entry.milliseconds)
                                  : entry.winner == Winner::adversary ? R"("adversary")"
                                                                      : R"("algorithm")";
      return fmt::format(R"({{"machines":{},"optimum":{},"target":{},"verdict":{}}})", game.machines,
                         game.optimum, game.target, outcome);
    };
    write_file(path_, R"({"format":"coverproof-sweep","version":1,"games":[)" +
                          ("\n" + joined(entries_, ",\n", line)) + "\n]}\n");
  }

  std::filesystem::path path_;
  std::map<Game, Entry> entries_;
};

}  // namespace

std::vector<SweepRow> sweep(const SweepPlan& plan, const Options& options) {
  require_within_limits(plan.fewest_machines, plan.finest_granularity, 1);
  require_within_limits(plan.most_machines, plan.finest_granularity, 1);
  Journal journal(plan.results_file);
  std::vector<SweepRow> rows;
  // A bound carries over to more machines, so only games that would beat the best so far are played.
  std::optional<Game> best;
  const auto highest_target_to_beat = [&](int optimum) {
    return best ? (optimum * best->target - 1) / best->optimum : optimum - 1;
  };
  for (int machines = plan.fewest_machines; machines <= plan.most_machines; ++machines) {
    SweepRow row{machines};
    for (int optimum = 2; optimum <= plan.finest_granularity; ++optimum) {
      // An algorithm that wins against one target wins against every lower one.
      for (int target = highest_target_to_beat(optimum); target >= 1; --target) {
        const Game game{machines, optimum, target};
        const std::optional<Winner> winner = journal.settle(game, options);
        if (winner == Winner::algorithm) break;
        winner ? void(best = game) : row.unsettled.push_back(game);
      }
    }
    std::erase_if(row.unsettled,
                  [&](const Game& game) { return game.target > highest_target_to_beat(game.optimum); });
    row.best = best;
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace coverproof::search
