// verify, check, export and report.

#include <fmt/core.h>

#include <set>

#include "models/base/line_reader.h"
#include "models/base/text.h"
#include "reports/escape.h"
#include "verifier/app/cli/commands.h"
#include "verifier/app/cli/terminal.h"
#include "verifier/find/bounded/bounded.h"

namespace coverproof::cli {
namespace {

VerifyOptions verify_options(const Arguments& arguments, Provenance& provenance) {
  VerifyOptions options{.settings = arguments.settings(), .timeout = arguments.timeout()};
  if (const auto budget = arguments.whole("budget", 1, INT32_MAX))
    options.proof.budget = smt::Budget{static_cast<std::uint32_t>(*budget)};
  if (const auto budget = arguments.whole("search-budget", 0)) options.search_budget = *budget;
  if (arguments.has("strict")) options.warnings = VerifyOptions::Warnings::fatal;
  if (arguments.has("cross-check"))
    provenance.solvers.push_back(options.proof.second_solver.emplace(smt::SecondSolver::cvc5()).version());
  for (const std::string name : {"set", "budget", "search-budget", "timeout", "cross-check", "strict"}) {
    if (!arguments.has(name)) continue;
    for (const std::string& value : arguments.options.at(name))
      provenance.options.push_back("--" + name + (name == "strict" ? "" : " " + value));
  }
  return options;
}

Results verify_all(const std::vector<std::string>& operands, const VerifyOptions& options) {
  Results results;
  std::vector<const ModelCore*> models;
  ProgressLine progress(ProgressLine::InLogs::silent);
  for (const std::string& argument : expand_arguments(operands)) {
    if (progress.is_due()) progress.show("checking " + printable(argument));
    models.push_back(results.emplace_back(verify(argument, options)).core());
  }
  // A model that could not be read may be the one that has the name.
  if (exit_code_of(results) < ExitCode::bad_input) require_settings_used(options.settings, models);
  return results;
}

// A small bounded check beside each proof, which shares none of its reasoning.
void confirm_by_bounded_check(Result& result) {
  const Algorithm& model = *result.algorithm;
  constexpr std::int64_t most_machines = 3;
  std::vector<SearchedBound> bounds;
  for (std::int64_t machines = 1; machines <= most_machines; ++machines) {
    if (is_about(model, machines)) bounds.push_back({machines, 2 * machines + 2});
  }
  smt::Context context{Stop()};
  bounded::find_counterexample(model, bounds, context, {VerifyOptions::default_search_budget / 4}, result);
  if (result.counterexample)
    throw Fault("a proved model has a failing run: " + listed(result.counterexample->jobs));
}

// Files of an earlier export that this one did not write would pass for obligations of the new model.
void remove_stale_obligations(const std::filesystem::path& folder, const std::string& prefix,
                              const FileSet& files) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(prefix) || !name.ends_with(".smt2") || files.contains(name) ||
        !entry.is_regular_file())
      continue;
    if (InputFile(entry.path().string()).next_block().starts_with("; Obligation "))
      std::filesystem::remove(entry.path());
  }
}

}  // namespace

Results verify_command(const Arguments& arguments, Provenance& provenance) {
  Results results = verify_all(arguments.operands, verify_options(arguments, provenance));
  if (const auto expected = arguments.text("expect")) {
    for (Result& result : results) result.expected = verdict_named(*expected);
  }
  save_jobs(arguments, results);
  return results;
}

Results check_command(const Arguments& arguments, Provenance& /*provenance*/) {
  const std::vector<std::string> files = expand_arguments(arguments.operands);
  if (arguments.has("dot") && files.size() != 1) throw InputError("--dot draws one certificate at a time");
  Results results;
  for (const std::string& file : files) {
    results.push_back(attempt(file, [&](Result& result) {
      const Input input = load_input(file);
      if (!input.is_certificate())
        throw InputError(input.file, "this is not a certificate; 'coverproof verify' checks models");
      describe_input(input, {}, result);
      const std::optional<Certificate> certificate = check_certificate(input, result);
      std::optional<OutputFile> drawing;
      if (!certificate || !open_output(arguments, "dot", drawing)) return;
      drawing->write(to_dot(*certificate));
      drawing->commit();
    }));
  }
  return results;
}

Results export_command(const Arguments& arguments, Provenance& provenance) {
  VerifyOptions options = verify_options(arguments, provenance);
  options.proof.record = ProofOptions::Record::formulas;
  options.search_budget = 0;
  return {attempt(arguments.operands[0], [&](Result& result) {
    verify_input(load_input(arguments.operands[0]), options, result);
    if (result.core() == nullptr)
      throw InputError(result.file, "a certificate is checked by arithmetic, and has no SMT-LIB obligations");
    require_settings_used(options.settings, {result.core()});
    const std::string prefix = reports::file_stem(result.model) + "-";
    FileSet files;
    for (const Obligation& obligation : result.obligations) {
      if (obligation.smtlib.empty())
        throw InputError(result.file,
                         "the obligations cannot all be stated: " + joined(obligation.explanation, " "));
      files[fmt::format("{}{:04}-{}.smt2", prefix, files.size() + 1, reports::file_stem(obligation.id))] =
          obligation.smtlib;
    }
    const std::string folder = arguments.text("smtlib").value();
    write_files(folder, files);
    remove_stale_obligations(folder, prefix, files);
    if (result.verdict != Verdict::proved)
      result.notes.emplace_back("Z3 does not answer unsat to all of them.");
    result.verdict = Verdict::done;
    result.summary = fmt::format("Wrote {} to {}. The theorem holds if a solver answers unsat to each.",
                                 counted(std::ssize(files), "file"), folder);
  })};
}

Results report_command(const Arguments& arguments, Provenance& provenance) {
  VerifyOptions options = verify_options(arguments, provenance);
  options.proof.record = ProofOptions::Record::formulas;
  const std::filesystem::path folder = arguments.text("output").value();
  if (const auto claims = arguments.text("claims")) {
    if (!arguments.operands.empty() || arguments.has("set"))
      throw InputError("with --claims, the claims file names the models and their settings");
    const reports::Dossier dossier = run_dossier(*claims, options);
    Stop().poll();
    write_files(folder, reports::render(dossier, provenance));
    return dossier.results();
  }
  Results results = verify_all(arguments.operands, options);
  for (Result& result : results) {
    if (result.algorithm && result.verdict == Verdict::proved) confirm_by_bounded_check(result);
  }
  // An interrupted run leaves the earlier report as it is.
  Stop().poll();
  std::vector<Diagnostic> problems;
  write_files(folder, {{"index.html", reports::to_html(results, provenance, problems)},
                       {"report.md", reports::to_markdown(results, provenance)},
                       {"report.tex", reports::to_latex(results, provenance)},
                       {"report.json", reports::to_json(results, provenance)}});
  for (const Diagnostic& problem : problems) print_error(problem.render());
  print_error("Wrote " + printable((folder / "index.html").string()) +
              ", with report.md, report.tex and report.json beside it.\n");
  return results;
}

}  // namespace coverproof::cli
