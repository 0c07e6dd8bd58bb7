// The claims file of `report --claims`, which docs/reports.md describes.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "models/base/line_reader.h"
#include "models/base/text.h"
#include "verifier/app/cli/commands.h"

namespace coverproof::cli {
namespace {

class DossierRunner {
 public:
  DossierRunner(const std::string& path, const VerifyOptions& options) : path_(path), options_(options) {}

  reports::Dossier run(const nlohmann::json& file) {
    reports::Dossier dossier{file.at("title"), file.at("introduction")};
    for (const nlohmann::json& section : file.at("sections")) {
      dossier.sections.push_back({section.at("title")});
      for (const nlohmann::json& entry : section.at("entries")) {
        dossier.sections.back().entries.push_back({entry.at("title"), entry.at("statement")});
        for (const nlohmann::json& run : entry.at("runs"))
          dossier.sections.back().entries.back().runs.push_back(make_run(run));
      }
    }
    return dossier;
  }

 private:
  Input edited_input(const nlohmann::json& run) const {
    const std::string model = run.at("model");
    const std::filesystem::path beside = std::filesystem::path(path_).parent_path() / model;
    Input input = load_input(std::filesystem::is_regular_file(beside) ? beside.string() : "bundled:" + model);
    for (const nlohmann::json& edit : run.value("edits", nlohmann::json::array())) {
      const std::string old_text = edit.at(0);
      const std::size_t at = input.bytes.find(old_text);
      if (at == std::string::npos)
        throw InputError(path_, fmt::format("{} does not hold the text {}", model, in_quotes(old_text)));
      input.bytes.replace(at, old_text.size(), edit.at(1).get<std::string>());
    }
    return input;
  }

  reports::Dossier::Run make_run(const nlohmann::json& run) {
    const Input input = edited_input(run);
    auto [known, is_new] = results_.try_emplace(input.bytes);
    if (is_new) known->second = verify(input, options_);
    reports::Dossier::Run made{run.value("label", ""), run.value("obligations", std::vector<std::string>()),
                               run.value("pictures", false), known->second};
    made.result.expected = verdict_named(run.value("expect", "proved"));
    if (!made.result.expected) throw InputError(path_, "\"expect\" is proved, refuted or unproved");
    if (run.contains("edits")) {
      made.result.model += " (edited)";
      made.result.file += " (edited)";
      made.result.lower_bound.reset();
    }
    return made;
  }

  const std::string& path_;
  const VerifyOptions& options_;
  std::map<std::string, Result> results_;
};

}  // namespace

reports::Dossier run_dossier(const std::string& path, const VerifyOptions& options) {
  try {
    return DossierRunner(path, options).run(nlohmann::json::parse(read_file(path, model_mebibytes)));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(path,
                     fmt::format("this is not a claims file: {}", cause.substr(cause.find(' ') + 1, 200)));
  }
}

}  // namespace coverproof::cli
