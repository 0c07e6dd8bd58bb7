// bmc, run and play.

#include <fmt/core.h>

#include "models/base/line_reader.h"
#include "models/base/text.h"
#include "verifier/app/cli/commands.h"
#include "verifier/app/cli/terminal.h"
#include "verifier/app/driver/match.h"

namespace coverproof::cli {
namespace {

void save_first_run(const Arguments& arguments, Results& results) {
  for (Result& result : results) {
    const std::optional<Counterexample>& run =
        result.counterexample ? result.counterexample : result.false_claim;
    std::optional<OutputFile> file;
    if ((!run && !result.schedule) || !open_output(arguments, "save-jobs", file)) continue;
    const std::int64_t machines = run ? run->machines : result.schedule.value().machines;
    file->write(fmt::format("# Jobs for 'coverproof run' with --machines {}\n", machines));
    for (const Rational& job : run ? run->jobs : result.schedule.value().jobs) file->write(job.str() + "\n");
    file->commit();
    result.notes.push_back(fmt::format("The jobs are saved in {}, for 'coverproof run' with --machines {}.",
                                       arguments.text("save-jobs").value(), machines));
    return;
  }
}

}  // namespace

bool open_output(const Arguments& arguments, const std::string& option, std::optional<OutputFile>& file) {
  const std::optional<std::string> path = arguments.text(option);
  if (!path) return false;
  for (const std::string& operand : arguments.operands) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(operand, ignored) &&
        std::filesystem::equivalent(operand, *path, ignored)) {
      throw InputError(*path, fmt::format("--{} would overwrite this input", option));
    }
  }
  file.emplace(*path == "-" ? "/dev/stdout" : *path);
  return true;
}

void save_jobs(const Arguments& arguments, Results& results) {
  try {
    if (arguments.has("save-jobs")) save_first_run(arguments, results);
  } catch (const InputError& error) {
    // The results stand, and the error joins them.
    results.push_back(attempt("--save-jobs", [&](Result&) { throw InputError(error.diagnostics()); }));
  }
}

Results bmc_command(const Arguments& arguments, Provenance& /*provenance*/) {
  const Settings settings = arguments.settings();
  BmcOptions options{.machines = arguments.machines(),
                     .jobs = arguments.whole("jobs", 1).value(),
                     .timeout = arguments.timeout()};
  options.limits.budget = arguments.whole("budget", 1);
  Results results = {attempt(arguments.operands[0], [&](Result& result) {
    require_settings_used(settings, {&load_algorithm(arguments.operands[0], settings, result)});
    ProgressLine progress(ProgressLine::InLogs::every_few_seconds);
    options.limits.progress = [&](std::int64_t machines, std::int64_t jobs, std::uint64_t checks) {
      if (progress.is_due())
        progress.show(fmt::format("{}, {}: {} paths checked", counted(machines, "machine"),
                                  counted(jobs, "job"), checks));
    };
    check_bounded(options, result);
  })};
  save_jobs(arguments, results);
  return results;
}

Results run_command(const Arguments& arguments, Provenance& /*provenance*/) {
  const Settings settings = arguments.settings();
  RunOptions options{.machines = arguments.whole("machines", 1, schedule_machine_limit).value(),
                     .optimum = arguments.positive("optimum")};
  JobFileOptions layout{.column = arguments.text("column")};
  if (const auto mark = arguments.text("decimal"))
    layout.decimal = mark == "comma" ? DecimalMark::comma : DecimalMark::point;
  return {attempt(arguments.operands[0], [&](Result& result) {
    require_settings_used(settings, {&load_algorithm(arguments.operands[0], settings, result)});
    InputFile file(arguments.operands[1]);
    std::optional<OutputFile> schedule;
    if (open_output(arguments, "schedule", schedule)) {
      options.on_machine = [&](std::size_t machine) { schedule->write(std::to_string(machine) + "\n"); };
    }
    std::vector<TraceStep> trace;
    std::int64_t steps = 0;
    const bool streams = arguments.text("format") != "json";
    if (arguments.has("trace")) {
      options.on_step = [&](const TraceStep& step) {
        streams ? print_output(reports::to_text(step, ++steps)) : trace.push_back(step);
      };
    }
    run_jobs(
        [&](const auto& take) {
          result.notes = read_jobs(
              file.name(), [&] { return file.next_block(); }, layout, take);
        },
        options, result);
    result.schedule.value().trace = std::move(trace);
    // A schedule that stops short of the jobs is not written.
    if (schedule && result.verdict != Verdict::refuted) schedule->commit();
  })};
}

Results play_command(const Arguments& arguments, Provenance& /*provenance*/) {
  const MatchOptions options{.settings = arguments.settings(),
                             .machines = arguments.whole("machines", 1),
                             .seed = static_cast<std::uint64_t>(arguments.whole("seed", 0).value_or(1)),
                             .timeout = arguments.timeout()};
  Results results;
  results.push_back(attempt(arguments.operands[0], [&](Result& result) {
    play_match(load_input(arguments.operands[0]), arguments.operands[1], options, result);
  }));
  save_jobs(arguments, results);
  return results;
}

}  // namespace coverproof::cli
