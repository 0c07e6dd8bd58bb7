#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "reports/outcomes/game.h"
#include "reports/strategy/drawing.h"
#include "verifier/app/commands/commands.h"
#include "verifier/app/frame/terminal.h"
#include "verifier/check/certificate/check.h"
#include "verifier/find/search/sweep.h"
#include "verifier/find/search/team.h"

namespace coverproof::cli {
namespace {

std::string game_ratio(const search::Game& game) {
  return fmt::format("{}/{}", game.optimum, game.target);
}

search::Game game_of(const Arguments& arguments) {
  const MachineRange machines = arguments.machines();
  if (machines.first != machines.last) throw InputError("a range of machines needs --sweep");
  const std::string ratio = arguments.text("ratio").value();
  const std::size_t slash = ratio.find('/');
  if (slash == std::string::npos || slash == 0 || slash + 1 == ratio.size() ||
      std::ranges::count(ratio, '/') > 1 || ratio.find_first_not_of("0123456789/") != std::string::npos) {
    arguments.refuse("ratio", "two whole numbers such as 16/9");
  }
  const std::int64_t optimum = parse_whole(ratio.substr(0, slash)).value_or(INT64_MAX);
  const std::int64_t target = parse_whole(ratio.substr(slash + 1)).value_or(INT64_MAX);
  search::require_within_limits(machines.first, optimum, target);
  return {static_cast<int>(machines.first), static_cast<int>(optimum), static_cast<int>(target)};
}

Theorem theorem_from(const Certificate& certificate) {
  const std::variant<Theorem, CertificateFlaw> checked = check_certificate(certificate);
  if (const auto* flaw = std::get_if<CertificateFlaw>(&checked))
    throw Fault("the search wrote a wrong certificate: " + flaw->str());
  return std::get<Theorem>(checked);
}

OutcomePointer search_one(Call& call, search::Options options) {
  const search::Game game = game_of(call);
  if (const auto path = call.text("certificate"))
    call.guard.admit_file("certificate", *path, {Content::certificate});
  options.evidence = search::Evidence::certificate;
  const search::Outcome outcome = search::solve(game, options);

  GameOutcome result;
  result.machines = game.machines;
  result.optimum = game.optimum;
  result.target = game.target;
  result.algorithm_wins = outcome.winner == search::Winner::algorithm;
  if (!outcome.certificate) {
    if (call.has("certificate") || call.has("dot"))
      result.notes.emplace_back("No certificate is written: only a win of the adversary has one.");
    return shared(std::move(result));
  }
  result.theorem = theorem_from(*outcome.certificate);
  result.nodes = std::ssize(outcome.certificate->nodes);
  result.notes.push_back(
      fmt::format("The strategy has {}, and passes the check.", counted(result.nodes, "node")));
  if (const auto path = call.output("certificate")) write_file(*path, to_json(*outcome.certificate));
  if (const auto path = call.output("dot")) write_file(*path, to_dot(*outcome.certificate));
  return shared(std::move(result));
}

Outcomes search_sweep(Call& arguments, search::Options options) {
  const MachineRange machines = arguments.machines();
  const std::int64_t granularity = arguments.whole("sweep", 2, search::granularity_limit).value();
  search::require_within_limits(machines.last, granularity, 1);
  if (arguments.has("dot")) throw InputError("--dot draws one strategy, so it does not go with --sweep");
  const search::SweepPlan plan{static_cast<int>(machines.first), static_cast<int>(machines.last),
                               static_cast<int>(granularity),
                               arguments.text("results").value_or("coverproof-sweep.json")};
  arguments.guard.admit_file("results", plan.results_file, {Content::sweep_results});
  if (const auto folder = arguments.text("certificate")) OutputGuard::admit_folder(*folder);
  const std::vector<search::SweepRow> rows = search::sweep(plan, options);
  Outcomes outcomes;
  options.evidence = search::Evidence::certificate;
  options.timeout.reset();
  SweepOutcome result;
  result.granularity = granularity;
  for (const search::SweepRow& row : rows) {
    if (row.best && row.best->machines == row.machines) {
      const search::Outcome outcome = search::solve(*row.best, options);
      if (!outcome.certificate) {
        throw InputError(
            plan.results_file.string(),
            fmt::format("it records a win for {} that the search does not find", game_ratio(*row.best)));
      }
      result.theorem = theorem_from(*outcome.certificate);
      if (const auto folder = arguments.text("certificate")) {
        const std::string name =
            fmt::format("m{:02}_{}_{}.json", row.machines, row.best->optimum, row.best->target);
        arguments.guard.write_folder("certificate", *folder, {{name, to_json(*outcome.certificate)}},
                                     {Content::certificate});
      }
    }
    result.machines = row.machines;
    result.unsettled.clear();
    for (const search::Game& game : row.unsettled) result.unsettled.push_back(game_ratio(game));
    outcomes.push_back(shared(result));
  }
  return outcomes;
}

Outcomes run_search(Call& arguments) {
  if (arguments.has("ratio") == arguments.has("sweep"))
    throw InputError("search takes either --ratio G/T or --sweep G");
  ProgressLine progress(ProgressLine::InLogs::silent);
  search::Options options{
      .threads = static_cast<int>(arguments.whole("threads", 1, 1024).value_or(search::available_cores())),
      .timeout = arguments.timeout()};
  options.memory_bytes = arguments.memory().value_or(options.memory_bytes);
  options.progress = [&](const search::Game& game, std::uint64_t states) {
    if (progress.is_due())
      progress.show(
          fmt::format("{} on {}: {} states", game_ratio(game), counted(game.machines, "machine"), states));
  };
  return arguments.has("sweep") ? search_sweep(arguments, options) : Outcomes{search_one(arguments, options)};
}

}  // namespace

Command search_command() {
  return {
      {"search",
       "Find a lower bound by solving the game with whole job sizes",
       "",
       0,
       0,
       {{"machines", "M", "The number of machines; with --sweep, a range such as 2..8",
         Option::Use::required},
        {"ratio", "G/T", "Optimum G, least load held to T; not reduced"},
        {"certificate", "FILE", "Write the winning strategy; with --sweep, a folder for the best ones"},
        option::output_file("dot", "Draw the winning strategy for Graphviz"),
        {"sweep", "G", "Find the best bound for each m over all granularities up to G"},
        {"results", "FILE", "Where a sweep keeps its games and resumes from (default coverproof-sweep.json)"},
        {"threads", "K", "Worker threads (default: all cores)"},
        {"memory", "SIZE", "Cap on the tables, in MiB or as 64M, 2G (default 1G)"},
        option::timeout(),
        option::format()}},
      run_search};
}

}  // namespace coverproof::cli
