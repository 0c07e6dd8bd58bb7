#include "reports/dossier.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/base/text.h"
#include "reports/markdown.h"
#include "reports/markup/escape.h"
#include "reports/pictures.h"

namespace coverproof::reports {
namespace {

class DossierWriter {
 public:
  FileSet write(const Dossier& dossier, const Provenance& provenance) {
    text_ = fmt::format("# {}\n\n{}\n\n", markdown(dossier.title), dossier.introduction);
    for (const Dossier::Section& section : dossier.sections) write_section(section);

    // Edited models are hashed by their own text, and each file is listed once.
    Verifications distinct;
    std::set<std::string> hashes;
    for (const Verification& result : dossier.results()) {
      if (hashes.insert(result.about.sha256).second) distinct.push_back(result);
    }
    const std::vector<BoundsRow> bounds = bounds_by_machines(distinct);
    if (const auto chart = draw_bounds(bounds)) {
      text_ += "## Bounds by number of machines\n\n";
      add_picture("bounds", "The proved lower and upper bounds", *chart);
      text_ += markdown_table(bounds_table(bounds));
    }
    files_["README.md"] = text_ + markdown_provenance(distinct, provenance);
    return files_;
  }

 private:
  void add_picture(const std::string& name, const std::string& caption, const Svg& svg) {
    const std::string file = picture_names_.give(file_stem(name)) + ".svg";
    files_[file] = svg.file();
    text_ += fmt::format("![{}]({})\n\n", markdown(caption), file);
  }

  void write_section(const Dossier::Section& section) {
    std::vector<std::vector<std::string>> rows = {{"Statement", "Confirmed", "Runs"}};
    for (const Dossier::Entry& entry : section.entries) {
      const auto verdict = [](const Dossier::Run& run) {
        return fmt::format("{}: {}", run.result.about.name, name_of(run.result.verdict()));
      };
      rows.push_back({entry.title, entry.is_confirmed() ? "yes" : "no", joined(entry.runs, "; ", verdict)});
    }
    text_ += "## " + markdown(section.title) + "\n\n" + markdown_table(rows);
    for (const Dossier::Entry& entry : section.entries) {
      text_ += "### " + markdown(entry.title) + "\n\n" +
               (entry.is_confirmed() ? entry.statement : "**The runs do not bear this out.**") + "\n\n";
      for (const Dossier::Run& run : entry.runs) write_run(run);
    }
  }

  void write_run(const Dossier::Run& run) {
    const Verification& result = run.result;
    text_ += fmt::format("**{}: {}.** {}\n\n", markdown(run.label.empty() ? result.about.name : run.label),
                         name_of(result.verdict()), markdown(result.summary()));
    text_ += markdown_problems(result);
    std::vector<const Obligation*> chosen;
    for (const Obligation& obligation : result.proof.obligations) {
      const auto matches = [&](const std::string& part) { return Dossier::Run::selects(part, obligation); };
      if (std::ranges::any_of(run.obligations, matches)) chosen.push_back(&obligation);
    }
    if (!chosen.empty()) {
      text_ += fmt::format("<details><summary>{}</summary>\n\n{}</details>\n\n",
                           counted(std::ssize(chosen), "obligation"), markdown_obligations(chosen));
    }
    if (run.pictures && result.passes()) write_pictures(result);
  }

  void write_pictures(const Verification& result) {
    if (result.runs.counterexample)
      return add_picture(result.about.name + "-run", "The counterexample",
                         draw_run(*result.runs.counterexample));
    if (result.about.model.core() != nullptr)
      add_picture(result.about.name + "-diagram", "Where each row leads", draw_diagram(result));
    if (const auto plot =
            result.about.model.algorithm() ? draw_weights(*result.about.model.algorithm()) : std::nullopt)
      add_picture(result.about.name + "-weights", "The weight function", *plot);
    for (std::size_t i = 0; i < result.conversions.size(); ++i) {
      const ConversionPicture& conversion = result.conversions[i];
      text_ += markdown("Conversion " + conversion.name + ": " + conversion.text) + "\n\n";
      add_picture(fmt::format("{}-conversion-{}", result.about.name, i + 1), "Conversion " + conversion.name,
                  draw_conversion(conversion));
    }
  }

  std::string text_;
  FileSet files_;
  NameGiver picture_names_{"-"};
};

}  // namespace

bool Dossier::Entry::is_confirmed() const {
  return !runs.empty() && std::ranges::all_of(runs, [](const Run& run) { return run.result.passes(); });
}

Verifications Dossier::results() const {
  Verifications all;
  for (const Section& section : sections) {
    for (const Entry& entry : section.entries) {
      for (const Run& run : entry.runs) all.push_back(run.result);
    }
  }
  return all;
}

FileSet render(const Dossier& dossier, const Provenance& provenance) {
  return DossierWriter().write(dossier, provenance);
}

}  // namespace coverproof::reports
