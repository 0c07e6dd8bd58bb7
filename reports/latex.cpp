// A document that compiles as it is, and whose tables and theorems can be copied into a paper.

#include <fmt/core.h>

#include <utility>

#include "models/base/text.h"
#include "models/claim/statement.h"
#include "reports/formats.h"
#include "reports/markup/escape.h"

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

std::string latex_rules(const Verification& result) {
  std::vector<Cells> rows = {{"State", "When", "Actions", "Next"}};
  if (const auto* model = result.about.model.algorithm()) {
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
  } else if (result.about.model.adversary()) {
    for (const Stage& stage : result.about.model.adversary()->stages) {
      for (const Rule& rule : stage.rules)
        rows.push_back({&rule == &stage.rules.front() ? stage.name : "", rule.when.text, rule.moves_text(),
                        rule.next.text});
    }
  }
  return rows.size() == 1 ? "" : latex_table({22, 28, 26, 14}, rows);
}

std::string latex_section(const Verification& result) {
  std::string text = "\\section{" + latex(result.about.name) + "}\n\n";
  // Only what was proved is set as a theorem.
  text += result.proved_claim() != nullptr
              ? "\\begin{theorem}\n" + statement_of(*result.proved_claim(), Notation::latex, latex) +
                    "\n\\end{theorem}\n\n"
              : "\\textbf{" + latex(result.label()) + ".} " + latex(result.summary()) + "\n\n";
  if (result.runs.counterexample)
    text += "The jobs are " + listed(result.runs.counterexample->jobs) + ".\n\n";
  text += latex_rules(result);
  std::vector<Cells> rows = {{"Obligations", "Proved", "Not proved"}};
  for (const ObligationGroup& group : result.proof.groups()) {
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

std::string to_latex(const Verifications& results, const Provenance& provenance) {
  std::vector<Cells> rows = {{"Model", "Verdict", "Ratio", "SHA-256 begins"}};
  for (const Verification& result : results)
    rows.push_back({result.about.name, result.label(), result.ratio(), result.about.sha256.substr(0, 16)});
  return fmt::format(
      "\\documentclass{{article}}\n\\usepackage{{array,longtable}}\n\\addtolength{{\\textwidth}}{{4cm}}"
      "\n\\addtolength{{\\hoffset}}{{-2cm}}\n"
      "\\newtheorem{{theorem}}{{Theorem}}\n\\begin{{document}}\n\n\\section*{{Verdicts}}\n\nChecked by "
      "coverproof {} with {}.\n\n{}{}\\end{{document}}\n",
      provenance.version, latex(joined(provenance.solvers, " and ")), latex_table({30, 22, 16, 22}, rows),
      joined(results, "", latex_section));
}

}  // namespace coverproof::reports
