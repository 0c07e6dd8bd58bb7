#include <fmt/core.h>

#include "models/base/text.h"
#include "verifier/app/cli/commands.h"
#include "verifier/app/cli/terminal.h"
#include "verifier/find/search/sweep.h"
#include "verifier/find/search/team.h"

namespace coverproof::cli {
namespace {

std::string ratio_of(const search::Game& game) {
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

Result search_one(const Arguments& arguments, search::Options options) {
  const search::Game game = game_of(arguments);
  std::optional<OutputFile> certificate;
  std::optional<OutputFile> drawing;
  open_output(arguments, "certificate", certificate);
  open_output(arguments, "dot", drawing);
  if (certificate || drawing) options.evidence = search::Evidence::certificate;
  const search::Outcome outcome = search::solve(game, options);

  Result result{.model = "search", .verdict = Verdict::unknown, .ratio = ratio_of(game)};
  result.details = {{"machines", game.machines}, {"granularity", game.optimum}, {"target", game.target}};
  const std::string machines = counted(game.machines, "machine");
  if (outcome.winner == search::Winner::adversary) {
    result.verdict = Verdict::adversary;
    result.summary =
        fmt::format("On {} or more, no deterministic algorithm has a competitive ratio below {}.", machines,
                    result.ratio);
  } else if (outcome.winner == search::Winner::algorithm) {
    result.verdict = Verdict::algorithm;
    result.summary = fmt::format(
        "On {}, whole job sizes with optimum {} do not force {}. That is no upper bound: a finer granularity "
        "may force it.",
        machines, game.optimum, result.ratio);
  } else {
    result.stopped = StopReason::timed_out;
    result.summary = fmt::format("The time ran out before {} on {} was settled.", result.ratio, machines);
  }
  if (!outcome.certificate) {
    if (certificate || drawing)
      result.notes.emplace_back("No certificate is written: only a win of the adversary has one.");
    return result;
  }
  result.details.push_back({"nodes", std::ssize(outcome.certificate->nodes)});
  result.notes.push_back(fmt::format("The strategy has {}, and passes the check.",
                                     counted(std::ssize(outcome.certificate->nodes), "node")));
  if (certificate) certificate->write(to_json(*outcome.certificate));
  if (drawing) drawing->write(to_dot(*outcome.certificate));
  if (certificate) certificate->commit();
  if (drawing) drawing->commit();
  return result;
}

Result row_result(const search::SweepRow& row, int granularity) {
  Result result{.model = "search",
                .verdict = row.best ? Verdict::adversary : Verdict::algorithm,
                .ratio = row.best ? ratio_of(*row.best) : "1/1"};
  result.details = {{"machines", row.machines}, {"unsettled", std::ssize(row.unsettled)}};
  result.summary = fmt::format("m = {}: ", row.machines);
  if (row.best) {
    result.summary += fmt::format(
        "lower bound {} (about {}){}", result.ratio, Rational(row.best->optimum, row.best->target).decimal(4),
        row.best->machines < row.machines ? fmt::format(", as for m = {}", row.best->machines) : "");
  } else {
    result.summary += "no bound above 1";
  }
  if (row.unsettled.empty()) {
    result.summary += fmt::format("; nothing better up to granularity {}.", granularity);
  } else {
    result.verdict = Verdict::unknown;
    result.summary += "; out of time on " + joined(row.unsettled, ", ", ratio_of) + ".";
  }
  return result;
}

Results search_sweep(const Arguments& arguments, search::Options options) {
  const MachineRange machines = arguments.machines();
  const std::int64_t granularity = arguments.whole("sweep", 2, search::granularity_limit).value();
  search::require_within_limits(machines.last, granularity, 1);
  if (arguments.has("dot")) throw InputError("--dot draws one strategy, so it does not go with --sweep");
  const search::SweepPlan plan{static_cast<int>(machines.first), static_cast<int>(machines.last),
                               static_cast<int>(granularity),
                               arguments.text("results").value_or("coverproof-sweep.json")};
  const std::vector<search::SweepRow> rows = search::sweep(plan, options);
  Results results;
  options.evidence = search::Evidence::certificate;
  options.timeout.reset();
  for (const search::SweepRow& row : rows) {
    results.push_back(row_result(row, plan.finest_granularity));
    if (!arguments.has("certificate") || !row.best || row.best->machines != row.machines) continue;
    const search::Outcome outcome = search::solve(*row.best, options);
    if (!outcome.certificate)
      throw InputError(
          plan.results_file.string(),
          fmt::format("it records a win for {} that the search does not find", ratio_of(*row.best)));
    write_files(arguments.text("certificate").value(),
                {{fmt::format("m{:02}_{}_{}.json", row.machines, row.best->optimum, row.best->target),
                  to_json(*outcome.certificate)}});
  }
  return results;
}

}  // namespace

Results search_command(const Arguments& arguments, Provenance& /*provenance*/) {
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
          fmt::format("{} on {}: {} states", ratio_of(game), counted(game.machines, "machine"), states));
  };
  return arguments.has("sweep") ? search_sweep(arguments, options) : Results{search_one(arguments, options)};
}

}  // namespace coverproof::cli
