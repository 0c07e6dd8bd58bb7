// The report page. Every string from a model passes through `xml`.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/base/text.h"
#include "reports/markup/escape.h"
#include "reports/outcomes/runs.h"
#include "reports/pictures.h"

namespace coverproof::reports {
namespace {

std::string badge(std::string_view text, std::string_view style) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", style, xml(text));
}

std::string badge(const Verification& result) {
  return badge(result.label(), result.passes()                            ? "proved"
                               : result.exit_code() == ExitCode::unproved ? "unknown"
                                                                          : "failed");
}

std::string code(std::string_view text) {
  return "<code>" + xml(text) + "</code>";
}

// The cells are HTML already.
std::string table_row(const std::vector<std::string>& cells, std::string_view attributes = "") {
  return fmt::format("<tr{}>{}</tr>\n", attributes,
                     joined(cells, "", [](const std::string& cell) { return "<td>" + cell + "</td>"; }));
}

std::string html_table(const std::vector<std::string>& header, const std::string& rows,
                       std::string_view style = "plain") {
  return fmt::format(
      "<div class=\"scroll\"><table "
      "class=\"{}\"><thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
      style, joined(header, "", [](const std::string& cell) { return "<th>" + xml(cell) + "</th>"; }), rows);
}

std::string figure(const Svg& svg, const std::string& caption) {
  return "<figure><div class=\"scroll\">" + svg.element() + "</div><figcaption>" + caption +
         "</figcaption></figure>\n";
}

std::string in_symbols(const Sequent& sequent) {
  constexpr std::size_t length = 240;
  std::string text;
  for (const smt::Fact& hypothesis : sequent.hypotheses) {
    if (!hypothesis.formula.is_true())
      text += (text.empty() ? "if    " : "and   ") + to_infix(hypothesis.formula, length) + "\n";
  }
  return text + (text.empty() ? "" : "then  ") + to_infix(sequent.goal, 2 * length);
}

class ModelSection {
 public:
  ModelSection(const Verification& result, std::size_t number, std::vector<Diagnostic>& problems)
      : result_(result), anchor_(fmt::format("m{}", number)), problems_(problems) {
    for (const Obligation& obligation : result.proof.obligations)
      by_line_[obligation.span.line].push_back(&obligation);
  }

  std::string html() {
    std::string text = fmt::format("<section id=\"{}\">\n<h2>{} {}</h2>\n<p class=\"theorem\">{}</p>\n",
                                   anchor_, xml(result_.about.name), badge(result_), xml(result_.summary()));
    if (result_.about.model.core() != nullptr && !result_.about.model.core()->description.empty())
      text += "<p class=\"quiet\">" + xml(result_.about.model.core()->description) + "</p>\n";
    for (const Diagnostic& diagnostic : result_.diagnostics())
      text += "<pre class=\"diagnostic\">" + xml(diagnostic.render()) + "</pre>\n";
    if (result_.runs.counterexample) text += run("Counterexample", *result_.runs.counterexample);
    if (result_.runs.false_claim) text += run("A run that reaches a false claim", *result_.runs.false_claim);
    // After an error the model's constants may be undefined.
    const bool is_sound = result_.exit_code() < ExitCode::bad_input && !result_.stopped();
    if (result_.about.model.algorithm() && is_sound) text += algorithm(*result_.about.model.algorithm());
    if (result_.about.model.adversary() && is_sound) text += adversary(*result_.about.model.adversary());
    return text + obligations() + "</section>\n";
  }

 private:
  std::string anchor_of(const Obligation& obligation) const {
    return fmt::format("{}-o{}", anchor_, &obligation - result_.proof.obligations.data());
  }

  // A link for each obligation of the line, or one for all of them where there are many.
  std::string marks(int line) {
    const ObligationGroup group{"", by_line_[line]};
    const auto link = [&](const Obligation* obligation, const std::string& label, Status status) {
      return fmt::format(R"(<a class="badge {}" href="#{}" title="{}">{} {}</a>)", name_of(status),
                         anchor_of(*obligation), xml(obligation->statement),
                         status == Status::proved   ? "✓"
                         : status == Status::failed ? "✗"
                                                    : "?",
                         xml(label));
    };
    if (group.obligations.empty()) return "";
    if (group.obligations.size() <= 5 && result_.about.model.algorithm()) {
      return joined(group.obligations, " ", [&](const Obligation* obligation) {
        return link(obligation, obligation->id.substr(obligation->id.rfind('.') + 1), obligation->status);
      });
    }
    const auto worst = std::ranges::find(group.obligations, group.status(), &Obligation::status);
    return link(*worst, fmt::format("{} of {}", group.proved(), group.obligations.size()), group.status());
  }

  std::string state_row(const std::string& name, const std::string& conditions, int line) {
    return fmt::format("<tr class=\"state\"><td colspan=\"4\"><b>{}</b> {}</td><td>{}</td></tr>\n", xml(name),
                       conditions, marks(line));
  }

  std::string diagram(const std::string& caption) {
    try {
      return figure(draw_diagram(result_), caption);
    } catch (const InputError& error) {
      Diagnostic problem = error.diagnostics().front();
      problem.severity = Severity::warning;
      problem.message = "diagrams are left out: " + problem.message;
      if (std::ranges::count(problems_, problem.message, &Diagnostic::message) == 0)
        problems_.push_back(problem);
      return "<p class=\"quiet\">" + xml(problem.message) + "</p>\n";
    }
  }

  std::string algorithm(const Algorithm& model) {
    std::string rows;
    const auto add_rows = [&](const std::vector<Row>& table, std::string_view prefix) {
      for (std::size_t i = 0; i < table.size(); ++i) {
        const Row& row = table[i];
        rows +=
            table_row({fmt::format("{}{}", prefix, i + 1), code(row.when.text), code(row.actions.text),
                       row.next ? xml(model.configurations[*row.next].name) : "stays", marks(row.line())});
      }
    };
    if (!model.always.empty()) rows += state_row("always", "", 0);
    add_rows(model.always, "A");
    for (const Configuration& configuration : model.configurations) {
      rows += state_row(configuration.name,
                        code(model.invariant(ConfigId(&configuration - model.configurations.data())).text),
                        configuration.span.line);
      add_rows(configuration.rows, "");
    }
    std::string text =
        fmt::format("<h3>Table</h3>\n<p>Optimum {}, level {}, active machines {}, final rule {}.</p>\n",
                    code(model.optimum.text), code(model.level.text), code(joined(model.active, ", ")),
                    code(model.final_rule.text));
    text += html_table({"Row", "When", "Actions", "Next", "Obligations"}, rows, "rules") +
            "<div class=\"figures\">\n";
    text += diagram("Configurations. Arrows carry row numbers, and the start has a heavy outline.");
    if (const auto plot = draw_weights(model)) {
      text += figure(*plot,
                     "Weights: " + joined(model.annotations.weights[0].rows, "; ", [](const WeightRow& row) {
                       return code(row.when.text + " -> " + row.weight.text);
                     }));
    }
    return text + "</div>\n<h3>Bounded checks</h3>\n<p>" +
           (result_.runs.searched.empty() ? "None ran to its end without a failure."
                                          : searched_sentence(result_.runs)) +
           "</p>\n";
  }

  std::string adversary(const Adversary& model) {
    std::string rows;
    for (const Stage& stage : model.stages) {
      const std::string measure = stage.measure ? "; measure " + code(stage.measure->text) : "";
      rows += state_row((stage.invariant ? "phase " : "step ") + stage.name,
                        stage.invariant ? code(stage.invariant->text) + measure : "", stage.span.line);
      for (std::size_t i = 0; i < stage.rules.size(); ++i) {
        const Rule& rule = stage.rules[i];
        rows += table_row({std::to_string(i + 1), code(rule.when.text),
                           rule.moves.empty() ? "" : code(rule.moves_text()), xml(rule.next.text),
                           marks(rule.line())});
      }
    }
    std::string text = fmt::format(
        "<h3>Phases</h3>\n<p>Optimum {}, level {}, grain {}. The first row that applies is taken.</p>\n",
        code(model.optimum.text), code(model.level.text), code(model.kinds[Adversary::sand].name));
    text += html_table({"Row", "When", "Moves", "Next", "Obligations"}, rows, "rules") +
            diagram("Phases, and steps with a dashed outline. Arrows carry row numbers.");
    if (result_.conversions.empty()) return text;
    text +=
        "<h3>Conversions</h3>\n<p>Heights are from one play that uses the conversion. Sand is written in "
        "square brackets.</p>\n<div class=\"figures\">\n";
    for (const ConversionPicture& conversion : result_.conversions)
      text +=
          figure(draw_conversion(conversion), "<b>" + xml(conversion.name) + "</b> " + code(conversion.text));
    return text + "</div>\n";
  }

  static std::string run(std::string_view title, const Counterexample& failure) {
    std::string rows;
    for (std::size_t i = 0; i < failure.jobs.size(); ++i) {
      std::vector<std::string> cells = {
          std::to_string(i + 1), failure.jobs[i].str(), xml(failure.reason), "", "", ""};
      if (i < failure.trace.size()) {
        const TraceStep& step = failure.trace[i];
        cells = {cells[0],        cells[1],
                 code(step.row),  std::to_string(step.machine),
                 step.load.str(), xml(step.configuration)};
      }
      rows += table_row(cells, fmt::format(" data-job=\"{}\"", i + 1));
    }
    return fmt::format(
        "<h3>{0}</h3>\n<div class=\"run\">\n{1}<p class=\"stepper\" hidden><button type=\"button\" "
        "data-step=\"-1\">Back</button> "
        "<input type=\"range\" min=\"0\" max=\"{2}\" value=\"{2}\" aria-label=\"Jobs shown\"> <button "
        "type=\"button\" data-step=\"1\">Next</button> "
        "<output></output></p>\n{3}</div>\n",
        title,
        figure(draw_run(failure),
               "On " + counted(failure.machines, "machine") + ", " + xml(failure.reason) + "."),
        failure.jobs.size(), html_table({"Job", "Size", "Row", "Machine", "Its load", "Then"}, rows));
  }

  std::string obligation_item(const Obligation& obligation) const {
    std::string text =
        fmt::format("<li id=\"{}\">{} {} <span class=\"quiet\">{}, line {}</span>\n", anchor_of(obligation),
                    badge(name_of(obligation.status), name_of(obligation.status)), xml(obligation.statement),
                    xml(obligation.id), obligation.span.line);
    if (!obligation.explanation.empty())
      text += "<pre class=\"diagnostic\">" + xml(joined(obligation.explanation, "\n")) + "</pre>\n";
    // An adversary's formulas hold whole plays. They are too long for the page, and `export` writes them.
    if (result_.about.model.algorithm() && obligation.sequent) {
      text += "<details><summary>Formula</summary><pre>" + xml(in_symbols(*obligation.sequent)) +
              "</pre></details>\n";
      text += "<details><summary>SMT-LIB</summary><pre>" + xml(obligation.smtlib(result_.about.name)) +
              "</pre></details>\n";
    }
    return text + "</li>\n";
  }

  std::string obligations() const {
    std::string text = result_.proof.obligations.empty() ? "" : "<h3>Obligations</h3>\n";
    for (const ObligationGroup& group : result_.proof.groups()) {
      text += fmt::format("<details class=\"group\"{}><summary>{} {}</summary>\n<ul>\n{}</ul></details>\n",
                          group.status() == Status::proved ? "" : " open", xml(group.name),
                          badge(fmt::format("{} of {} proved", group.proved(), group.obligations.size()),
                                name_of(group.status())),
                          joined(group.obligations, "",
                                 [&](const Obligation* obligation) { return obligation_item(*obligation); }));
    }
    return text;
  }

  const Verification& result_;
  std::string anchor_;
  std::vector<Diagnostic>& problems_;
  std::map<int, std::vector<const Obligation*>> by_line_;
};

std::string bounds_section(const Verifications& results) {
  const std::vector<BoundsRow> bounds = bounds_by_machines(results);
  const std::optional<Svg> chart = draw_bounds(bounds);
  if (!chart) return "";
  std::vector<std::vector<std::string>> table = bounds_table(bounds);
  std::string rows;
  for (std::size_t i = 1; i < table.size(); ++i) {
    for (std::string& cell : table[i]) cell = xml(cell);
    rows += table_row(table[i]);
  }
  return "<section id=\"bounds\">\n<h2>Bounds by number of machines</h2>\n" +
         figure(*chart,
                "The best ratio that any deterministic algorithm can have lies between the lines. Only this "
                "run's proved results are drawn.") +
         html_table(table[0], rows) + "</section>\n";
}

std::string provenance_section(const Verifications& results, const Provenance& provenance) {
  const std::string rows = joined(results, "", [](const Verification& result) {
    return table_row({code(result.about.file), code(result.about.sha256)});
  });
  return fmt::format(
      "<section id=\"provenance\">\n<h2>Provenance</h2>\n<p>Checked by coverproof {} with {}. Options: "
      "{}.</p>\n{}<h3>What is trusted</h3>\n<ul>{}</ul>\n</section>\n",
      provenance.version, xml(joined(provenance.solvers, " and ")),
      provenance.options.empty() ? "the defaults" : code(joined(provenance.options, " ")),
      html_table({"File", "SHA-256"}, rows),
      joined(trusted_parts(), "", [](const std::string& part) { return "<li>" + xml(part) + "</li>"; }));
}

}  // namespace

std::string to_html(const Verifications& results, const Provenance& provenance,
                    std::vector<Diagnostic>& problems) {
  constexpr std::string_view page_style =
#include "page.css.inc"
      ;
  constexpr std::string_view script =
#include "page.js.inc"
      ;
  std::string verdicts;
  std::string sections;
  for (std::size_t i = 0; i < results.size(); ++i) {
    verdicts += fmt::format("<li><span><a href=\"#m{}\">{}</a> {}</span> <span>{}</span></li>\n", i + 1,
                            xml(results[i].about.name), badge(results[i]), xml(results[i].summary()));
    sections += ModelSection(results[i], i + 1, problems).html();
  }
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width, initial-scale=1\">\n"
      "<title>Verification report</title>\n<style>\n{}{}</style>\n</head>\n<body>\n<main>\n<h1>Verification "
      "report</h1>\n"
      "<p class=\"quiet\">Semi-online machine covering: {} of {} proved.</p>\n<ul "
      "class=\"verdicts\">\n{}</ul>\n{}{}{}</main>\n<script>\n{}</script>\n</body>\n</html>\n",
      page_style, figure_style(), std::ranges::count(results, Verdict::proved, &Verification::verdict),
      counted(std::ssize(results), "model"), verdicts, bounds_section(results), sections,
      provenance_section(results, provenance), script);
}

}  // namespace coverproof::reports
