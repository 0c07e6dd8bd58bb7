#include "models/base/line_reader.h"
#include "verifier/app/commands/commands.h"
#include "verifier/app/driver/attempt.h"
#include "verifier/app/driver/inputs.h"
#include "verifier/app/driver/runs.h"
#include "verifier/app/frame/terminal.h"

namespace coverproof::cli {
namespace {

Outcomes run_on_jobs(Call& call) {
  const Settings settings = call.settings();
  RunOptions options{.machines = call.whole("machines", 1, schedule_machine_limit).value(),
                     .optimum = call.positive("optimum")};
  JobFileOptions layout{.column = call.text("column")};
  if (const auto mark = call.text("decimal"))
    layout.decimal = mark == "comma" ? DecimalMark::comma : DecimalMark::point;
  return {attempt(call.operands[0], [&](About& about) {
    read_algorithm(load_input(call.operands[0]), settings, about);
    InputFile file(call.operands[1]);
    std::optional<OutputFile> schedule;
    if (const auto path = call.output("schedule")) {
      schedule.emplace(*path);
      options.on_machine = [&](std::size_t machine) { schedule->write(std::to_string(machine) + "\n"); };
    }
    std::vector<TraceStep> trace;
    std::int64_t steps = 0;
    const bool streams = call.text("format") != "json";
    if (call.has("trace")) {
      options.on_step = [&](const TraceStep& step) {
        streams ? print_output(to_text(step, ++steps)) : trace.push_back(step);
      };
    }
    std::vector<std::string> notes;
    const auto jobs = [&](const auto& take) {
      notes = read_jobs(
          file.name(), [&] { return file.next_block(); }, layout, take);
    };
    JobRun result = run_jobs(about, jobs, options);
    result.notes = std::move(notes);
    result.schedule.trace = std::move(trace);
    // A schedule that stops short of the jobs is not written.
    if (schedule && !result.stuck) schedule->commit();
    return shared(std::move(result));
  })};
}

}  // namespace

Command run_command() {
  return {{"run",
           "Run an algorithm on a list of jobs ('-' is standard input)",
           "FILE JOBFILE",
           2,
           2,
           {{"machines", "M", "The number of machines", Option::Use::required},
            {"optimum", "V", "The promised optimum in the units of the jobs"},
            {"column", "NAME", "The column with the sizes: its name, or its number from 1"},
            {"decimal",
             "MARK",
             "The decimal mark, where the file leaves it open",
             Option::Use::optional,
             {"point", "comma"}},
            option::output_file("schedule", "Write each job's machine, one a line"),
            {"trace", "", "Show each step"},
            option::list_all(),
            option::set(),
            option::format()}},
          run_on_jobs};
}

}  // namespace coverproof::cli
