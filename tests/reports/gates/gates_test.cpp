#include "reports/gates/gates.h"

#include <nlohmann/json.hpp>

#include "tests/support/support.h"

namespace coverproof::testing {

static void check_text(const nlohmann::json& holder, std::size_t longest) {
  const std::string text = holder.at("text");
  CHECK((!text.empty() && text.size() <= longest));
}

// What GitHub's page "SARIF support for code scanning" requires, and SARIF 2.1.0 section 3.11.5 on braces.
static void check_for_code_scanning(const nlohmann::json& sarif) {
  CHECK(sarif.at("version") == "2.1.0");
  CHECK(sarif.at("$schema").is_string());
  const nlohmann::json& run = sarif.at("runs").at(0);
  CHECK(run.at("tool").at("driver").at("name") == "coverproof");
  std::set<std::string> rules;
  for (const nlohmann::json& rule : run.at("tool").at("driver").at("rules")) {
    CHECK(rules.insert(rule.at("id")).second);
    for (const char* key : {"shortDescription", "fullDescription", "help"}) check_text(rule.at(key), 1024);
  }
  CHECK(!run.at("results").empty());
  std::set<std::string> fingerprints;
  for (const nlohmann::json& result : run.at("results")) {
    CHECK(rules.contains(result.at("ruleId")));
    CHECK(std::set<std::string>{"note", "warning", "error"}.contains(result.at("level")));
    check_text(result.at("message"), SIZE_MAX);
    const std::string message = result.at("message").at("text");
    for (std::size_t at = 0; (at = message.find_first_of("{}", at)) != std::string::npos; at += 2)
      CHECK(message[at + 1] == message[at]);
    if (result.contains("partialFingerprints"))
      CHECK(fingerprints.insert(result["partialFingerprints"].dump()).second);
    REQUIRE(result.at("locations").size() == 1);
    const nlohmann::json& place = result["locations"][0].at("physicalLocation");
    CHECK_THAT(place.at("artifactLocation").at("uri").get<std::string>(),
               Contains("models/") && !Contains(" "));
    for (const char* key : {"startLine", "startColumn", "endLine", "endColumn"})
      CHECK(place.at("region").at(key) >= 1);
  }
}

TEST_CASE("SARIF meets the rules of code scanning, whatever went wrong") {
  const Folder folder;
  folder.write("models/a b.cover", bundled("most_loaded"));
  folder.write("models/twin.cover", bundled("most_loaded"));
  folder.write("models/idle.cover", bundled("fill", {{"final", "p < 0 -> put a -> FILL\nfinal"}}));
  const std::string options =
      GENERATE("--search-budget 0", "--set tpo=12", "--timeout 0.001", "--no-such-option");
  INFO(options);
  check_for_code_scanning(
      nlohmann::json::parse(shell(folder, "cp verify models --format sarif " + options).output));
}

TEST_CASE("SARIF counts columns in characters") {
  const auto sarif = nlohmann::json::parse(reports::to_sarif({verify(Input{"c.json", "{\"éé\": ?}  "})}, {}));
  CHECK(sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["region"]["startColumn"] == 8);
}

TEST_CASE("models of one name, and one file given twice, get names that differ") {
  const Verification right = verify(Input{"right.cover", bundled("fill")});
  const Verification other = verify(Input{"other.cover", bundled("fill")});
  CHECK(distinct_names({right, other, right, verify("three_halves")}) ==
        std::vector<std::string>{"fill (right.cover)", "fill (other.cover)", "fill (right.cover) #2",
                                 "three_halves"});
  CHECK_THAT(
      reports::to_junit({right, other}),
      Contains(
          R"x(<testcase classname="fill (other.cover)" name="start" file="other.cover" line="16" time="0"/>)x"));
}

}  // namespace coverproof::testing
