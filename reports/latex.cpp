// A document that compiles as it is, and whose tables and theorems can be copied into a paper.

#include <fmt/core.h>

#include <utility>

#include "models/base/text.h"
#include "reports/escape.h"
#include "reports/formats.h"

namespace coverproof::reports {
namespace {

using Cells = std::vector<std::string>;

// `widths` are in per cent of the text width.
std::string latex_table(const std::vector<int>& widths, const std::vector<Cells>& rows) {
  const auto column = [](int width) {
    return fmt::format(">{{\\raggedright\\arraybackslash}}p{{0.{:02}\\textwidth}}", width);
  };
  std::string text = "\\begin{longtable}{" + joined(widths, "", column) + "}\n\\hline\n";
  for (const Cells& row : rows)
    text += joined(row, " & ", latex) + (&row == &rows.front() ? " \\\\\n\\hline\n\\endhead\n" : " \\\\\n");
  return text + "\\hline\n\\end{longtable}\n\n";
}

std::string latex_rules(const Result& result) {
  std::vector<Cells> rows = {{"State", "When", "Actions", "Next"}};
  if (const auto& model = result.algorithm) {
    const auto add = [&](std::string state, const std::vector<Row>& table) {
      for (const Row& row : table) {
        rows.push_back({std::exchange(state, ""), row.when.text, row.actions.text,
                        row.next ? model->configurations[*row.next].name : "unchanged"});
      }
    };
    add("always", model->always);
    for (const Configuration& configuration : model->configurations)
      add(configuration.name + ": " +
              model->invariant(ConfigId(&configuration - model->configurations.data())).text,
          configuration.rows);
  } else if (result.adversary) {
    for (const Stage& stage : result.adversary->stages) {
      for (const Rule& rule : stage.rules)
        rows.push_back({&rule == &stage.rules.front() ? stage.name : "", rule.when.text, rule.moves_text(),
                        rule.next.text});
    }
  }
  return rows.size() == 1 ? "" : latex_table({22, 28, 26, 14}, rows);
}

std::string latex_section(const Result& result) {
  std::string text = "\\section{" + latex(result.model) + "}\n\n";
  // Only what was proved is set as a theorem.
  text += result.verdict == Verdict::proved
              ? "\\begin{theorem}\n" + latex(result.summary) + "\n\\end{theorem}\n\n"
              : "\\textbf{" + latex(verdict_label(result)) + ".} " + latex(result.summary) + "\n\n";
  if (result.counterexample) text += "The jobs are " + listed(result.counterexample->jobs) + ".\n\n";
  text += latex_rules(result);
  std::vector<Cells> rows = {{"Obligations", "Proved", "Not proved"}};
  for (const ObligationGroup& group : groups_of(result)) {
    std::vector<std::string> open;
    for (const Obligation* obligation : group.obligations) {
      if (obligation->status != Status::proved && open.size() < 10) open.push_back(obligation->id);
    }
    rows.push_back(
        {group.name, fmt::format("{} of {}", group.proved(), group.obligations.size()), joined(open, ", ")});
  }
  return rows.size() == 1 ? text : text + latex_table({25, 17, 50}, rows);
}

}  // namespace

std::string to_latex(const Results& results, const Provenance& provenance) {
  std::vector<Cells> rows = {{"Model", "Verdict", "Ratio", "SHA-256 begins"}};
  for (const Result& result : results)
    rows.push_back({result.model, verdict_label(result), result.ratio, result.sha256.substr(0, 16)});
  return fmt::format(
      "\\documentclass{{article}}\n\\usepackage{{array,longtable}}\n\\addtolength{{\\textwidth}}{{4cm}}"
      "\n\\addtolength{{\\hoffset}}{{-2cm}}\n"
      "\\newtheorem{{theorem}}{{Theorem}}\n\\begin{{document}}\n\n\\section*{{Verdicts}}\n\nChecked by "
      "coverproof {} with {}.\n\n{}{}\\end{{document}}\n",
      provenance.version, latex(joined(provenance.solvers, " and ")), latex_table({30, 22, 16, 22}, rows),
      joined(results, "", latex_section));
}

}  // namespace coverproof::reports
