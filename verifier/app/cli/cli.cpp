// Reads the command line, runs the command, and writes its results in the chosen format.

#include "verifier/app/cli/cli.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "models/base/text.h"
#include "verifier/app/cli/commands.h"
#include "verifier/app/cli/terminal.h"

namespace coverproof::cli {
namespace {

/// The user asked for text such as the help, and nothing else is to be done.
struct Answered {
  std::string text;
};

const Command& find_command(const std::vector<std::string>& words) {
  std::string overview =
      "coverproof: a formal verifier for semi-online machine covering\n\nUsage: coverproof COMMAND "
      "[OPTION]...\n\n";
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (!words.empty() && command.name == words[0]) return command;
    names.push_back(command.name);
    overview += fmt::format("  {:<8}{}\n", command.name, command.summary);
  }
  overview +=
      "\n'coverproof COMMAND --help' lists its options, and 'coverproof --version' gives the version.\n";
  if (words.empty()) {
    print_error(overview + "\n");
    throw InputError("a command is needed");
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") throw Answered{overview};
  if (words[0] == "--version")
    throw Answered{fmt::format("coverproof {} ({})\n", version(), smt::Context::solver_version())};
  if (words[0] == "--man-page") throw Answered{man_page()};
  if (words[0] == "--bash-completion") throw Answered{bash_completion()};
  const std::string hint = suggestion(words[0], names);
  throw InputError("unknown command " + in_quotes(words[0]) +
                   (hint.empty() ? "; 'coverproof --help' lists them" : hint));
}

// Fills `arguments` as far as it can even when it throws, so that a usage error comes in the chosen format.
void parse(const Command& command, const std::vector<std::string>& words, Arguments& arguments) {
  CLI::App app(command.summary + ".", "coverproof " + command.name);
  std::vector<std::string> known;
  for (const Option& option : command.options) {
    const std::string& flag = known.emplace_back("--" + option.name);
    if (option.value.empty()) {
      app.add_flag(flag)->description(option.help);
      continue;
    }
    CLI::Option* added = app.add_option(flag)
                             ->description(option.help)
                             ->type_name(option.choices.empty() ? option.value : joined(option.choices, "|"));
    added->required(option.use == Option::Use::required)->take_all();
  }
  CLI::Option* operands = nullptr;
  if (command.most_operands > 0)
    operands = app.add_option("ARGUMENTS")
                   ->description(command.operands)
                   ->type_name("")
                   ->expected(0, -1)
                   ->allow_extra_args()
                   ->take_all();
  app.allow_extras();
  std::optional<std::string> complaint;
  try {
    app.parse(std::vector(words.rbegin(), words.rend() - 1));
  } catch (const CLI::CallForHelp&) {
    throw Answered{app.help()};
  } catch (const CLI::Error& error) {
    complaint = error.what();
  }
  if (operands != nullptr) arguments.operands = operands->results();
  for (const Option& option : command.options) {
    if (const CLI::Option* found = app.get_option("--" + option.name); found->count() > 0)
      arguments.options[option.name] = found->results();
  }
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    throw InputError(extra.starts_with('-') ? "unknown option " + in_quotes(extra) + suggestion(extra, known)
                                            : "unexpected argument " + in_quotes(extra));
  }
  if (complaint) throw InputError(fmt::format("{}; see 'coverproof {} --help'", *complaint, command.name));
  for (const Option& option : command.options) {
    const std::optional<std::string> given = arguments.text(option.name);
    if (given && !option.choices.empty() && std::ranges::count(option.choices, *given) == 0)
      arguments.refuse(option.name, joined(option.choices, " or "));
  }
  if (arguments.operands.size() < command.fewest_operands ||
      arguments.operands.size() > command.most_operands) {
    throw InputError(fmt::format("usage: coverproof {} {} [OPTION]...", command.name, command.operands));
  }
}

std::string rendered(const Results& results, const Arguments& arguments, const Provenance& provenance,
                     bool colour) {
  const std::string format = arguments.text("format").value_or("text");
  if (format == "json") return reports::to_json(results, provenance);
  if (format == "junit") return reports::to_junit(results);
  if (format == "sarif") return reports::to_sarif(results, provenance);
  if (format == "markdown") return reports::to_markdown(results, provenance);
  return reports::to_text(results, {.colour = colour, .verbose = arguments.has("verbose")});
}

ExitCode run_and_write(const std::vector<std::string>& words) {
  Arguments arguments;
  Provenance provenance{.version = version(), .solvers = {smt::Context::solver_version()}};
  Results results;
  std::optional<std::string> answer;
  std::optional<OutputFile> output;
  const Result setup = attempt("", [&](Result& result) {
    result.model = "coverproof";
    result.verdict = Verdict::done;
    try {
      const Command& command = find_command(words);
      parse(command, words, arguments);
      // Opened first, so that a path that cannot be written fails before the work and not after it.
      if (command.name == "verify" && arguments.has("output")) open_output(arguments, "output", output);
      results = command.run(arguments, provenance);
    } catch (const Answered& answered) {
      answer = answered.text;
    }
  });
  if (answer) {
    print_output(*answer);
    return ExitCode::success;
  }
  if (!setup.passes()) results = {setup};
  for (const Result& result : results) {
    for (const Diagnostic& diagnostic : result.diagnostics) print_error(diagnostic.render());
  }
  if (output) {
    output->write(rendered(results, arguments, provenance, false));
    output->commit();
    for (const Result& result : results)
      print_error(printable(result.model) + ": " + reports::verdict_label(result) + "\n");
  } else {
    print_output(rendered(results, arguments, provenance, wants_colour()));
  }
  return exit_code_of(results);
}

}  // namespace

ExitCode run(const std::vector<std::string>& words) {
  try {
    const ExitCode code = run_and_write(words);
    flush_output();
    return code;
  } catch (const InputError& error) {
    print_error(error.what());
    return ExitCode::bad_input;
  } catch (const std::exception& error) {
    print_error(fmt::format("coverproof: error: a fault in coverproof itself: {}\n", error.what()));
    return ExitCode::fault;
  }
}

}  // namespace coverproof::cli
