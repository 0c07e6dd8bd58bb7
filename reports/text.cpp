// Results for the terminal.

#include "models/base/text.h"

#include <fmt/format.h>

#include "reports/formats.h"

namespace coverproof::reports {
namespace {

class TextWriter {
 public:
  explicit TextWriter(TextStyle style) : style_(style) {}

  std::string write(const Results& results) {
    for (const Result& result : results) {
      // The message of an error is already on standard error.
      if (results.size() == 1 && result.exit_code() >= ExitCode::bad_input && result.obligations.empty() &&
          !result.stopped)
        break;
      if (!text_.empty() && result.subject != Subject::none) text_ += '\n';
      write_result(result);
    }
    if (results.size() > 1 && results.front().subject != Subject::none) write_totals(results);
    return text_;
  }

 private:
  enum class Colour { red = 31, green = 32, yellow = 33, bold = 1 };
  static constexpr std::size_t most_listed = 40;

  std::string painted(std::string_view text, Colour colour) const {
    return style_.colour ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text)
                         : std::string(text);
  }

  std::string mark(Status status) const {
    if (status == Status::proved) return painted("ok     ", Colour::green);
    return status == Status::failed ? painted("FAILED ", Colour::red) : painted("UNKNOWN", Colour::yellow);
  }

  void line(int indent, std::string_view text) { text_ += std::string(indent, ' ') + printable(text) + '\n'; }

  void write_result(const Result& result) {
    if (result.subject != Subject::none)
      text_ += painted(printable(result.model), Colour::bold) + " (" + printable(result.file) + ")\n";
    for (const ObligationGroup& group : groups_of(result)) write_group(result, group);
    if (!result.searched.empty() && !result.counterexample) line(2, searched_sentence(result));
    if (result.counterexample) write_run("Counterexample", *result.counterexample);
    if (result.false_claim) write_run("A run that reaches a false claim", *result.false_claim);
    if (result.schedule) write_schedule(*result.schedule);
    for (const std::string& note : result.notes) line(2, note);
    const Colour colour = result.passes()                            ? Colour::green
                          : result.exit_code() == ExitCode::unproved ? Colour::yellow
                                                                     : Colour::red;
    if (result.verdict != Verdict::done) text_ += painted(verdict_label(result), colour) + ": ";
    if (result.subject == Subject::none && result.verdict == Verdict::error && !result.file.empty())
      text_ += printable(result.file) + ": ";
    line(0, result.summary);
  }

  void write_group(const Result& result, const ObligationGroup& group) {
    text_ += fmt::format("  {} {:<18} {} of {}\n", mark(group.status()), printable(group.name),
                         group.proved(), counted(std::ssize(group.obligations), "obligation"));
    for (const Obligation* obligation : group.obligations) {
      if (obligation->status == Status::proved && !style_.verbose) continue;
      text_ += fmt::format("    {} {} ({}:{})\n", mark(obligation->status), printable(obligation->id),
                           printable(result.file), obligation->span.line);
      line(12, obligation->statement);
      for (const std::string& explanation : obligation->explanation) line(14, explanation);
    }
  }

  void write_table(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
      for (std::size_t i = 0; i < row.size(); ++i)
        widths[i] = std::max(widths[i], decode_utf8(row[i]).size());
    }
    for (const auto& row : rows) {
      std::string text;
      for (std::size_t i = 0; i < row.size(); ++i)
        text += row[i] + std::string(widths[i] + 2 - decode_utf8(row[i]).size(), ' ');
      line(4, text.substr(0, text.find_last_not_of(' ') + 1));
    }
  }

  static std::vector<std::vector<Rational>> by_machine(const std::vector<Rational>& jobs,
                                                       const Assignment& assignment, std::size_t machines) {
    std::vector<std::vector<Rational>> contents(machines);
    for (std::size_t job = 0; job < assignment.size(); ++job) contents[assignment[job]].push_back(jobs[job]);
    return contents;
  }

  void write_schedules(const std::vector<std::vector<Rational>>& online,
                       const std::vector<std::vector<Rational>>& offline) {
    const auto content = [](const std::vector<Rational>& jobs) {
      return "{" + listed(jobs) + "} = " + total(jobs).str();
    };
    std::vector<std::vector<std::string>> rows = {{"machine", "algorithm", "offline"}};
    for (std::size_t machine = 0; machine < online.size(); ++machine)
      rows.push_back({std::to_string(machine), content(online[machine]), content(offline[machine])});
    write_table(rows);
  }

  void write_run(std::string_view title, const Counterexample& run) {
    line(2,
         fmt::format("{}, on {} with {}{}{}", title, counted(run.machines, "machine"),
                     counted(std::ssize(run.jobs), "job"), run.jobs.empty() ? "" : ": ", listed(run.jobs)));
    std::vector<std::vector<std::string>> rows = {
        {"job", "size", "row", "machine", "loads", "configuration"}};
    std::vector<Rational> loads(run.machines);
    Assignment online;
    for (const TraceStep& step : run.trace) {
      loads[step.machine] = step.load;
      online.push_back(step.machine);
      rows.push_back({std::to_string(rows.size()), step.job.str(),
                      step.line > 0 ? fmt::format("line {}: {}", step.line, step.row) : step.row,
                      std::to_string(step.machine),
                      loads.size() <= 12 ? listed(loads) : step.load.str() + " there", step.configuration});
    }
    if (!run.trace.empty()) write_table(rows);
    if (run.kind == Counterexample::Kind::uncovered) {
      write_schedules(by_machine(run.jobs, online, run.machines),
                      by_machine(run.jobs, run.optimal_assignment, run.machines));
      if (run.true_optimum)
        line(4, fmt::format("The true optimum is {}, and the promised one is {}.", run.true_optimum->str(),
                            run.optimum.str()));
    } else {
      line(4, fmt::format("Line {}: {}.", run.line, run.reason));
    }
  }

  std::string abridged(const std::vector<Rational>& numbers) const {
    if (style_.verbose || numbers.size() <= most_listed) return listed(numbers);
    return fmt::format("{}, ... ({} more; --verbose lists all)",
                       listed({numbers.begin(), numbers.begin() + most_listed}),
                       numbers.size() - most_listed);
  }

  void write_schedule(const Schedule& schedule) {
    line(2,
         fmt::format("{} on {}", counted(schedule.job_count, "job"), counted(schedule.machines, "machine")));
    if (!schedule.jobs.empty()) line(2, "jobs:  " + abridged(schedule.jobs));
    line(2, "loads: " + abridged(schedule.loads));
    if (schedule.optimal_assignment.empty()) return;
    // Machines with the same jobs are listed once, and equal jobs are counted, since sand runs to thousands.
    std::map<std::string, std::int64_t> kinds;
    for (const std::vector<Rational>& jobs :
         by_machine(schedule.jobs, schedule.optimal_assignment, schedule.machines)) {
      std::map<Rational, std::int64_t, std::greater<>> sizes;
      for (const Rational& job : jobs) ++sizes[job];
      const auto describe = [](const auto& size) {
        return (size.second > 1 ? std::to_string(size.second) + " of " : "") + size.first.str();
      };
      ++kinds["{" + joined(sizes, ", ", describe) + "} = " + total(jobs).str()];
    }
    line(2, "offline schedule:");
    for (const auto& [content, count] : kinds) line(4, fmt::format("{:>6} x {}", count, content));
  }

  void write_totals(const Results& results) {
    std::map<Verdict, std::int64_t> counts;
    for (const Result& result : results) ++counts[result.verdict];
    const auto describe = [](const auto& count) {
      return fmt::format("{} {}", count.second, name_of(count.first));
    };
    text_ += '\n';
    line(0, counted(std::ssize(results), "model") + ": " + joined(counts, ", ", describe));
  }

  TextStyle style_;
  std::string text_;
};

}  // namespace

std::string to_text(const Results& results, TextStyle style) {
  return TextWriter(style).write(results);
}

std::string to_text(const TraceStep& step, std::int64_t number) {
  return printable(fmt::format("job {}: size {} on machine {}, now at {}; {}{}; then {}", number,
                               step.job.str(), step.machine, step.load.str(),
                               step.line > 0 ? fmt::format("line {}: ", step.line) : "", step.row,
                               step.configuration)) +
         "\n";
}

}  // namespace coverproof::reports
