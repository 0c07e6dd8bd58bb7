#include <nlohmann/json.hpp>

#include "tests/support/support.h"

namespace coverproof::testing {

static std::string all_output(const Folder& folder, const std::string& line) {
  return shell(folder, line + " 2>&1; echo exit $?").output;
}

TEST_CASE("run takes its layout and its machines from the file or from the options") {
  const Folder folder;
  folder.write("named", "p p_cmax 3 2\n5 8 6 0\n");
  folder.write("counted", "2\n3\n5\n8\n6\n");
  folder.write("problems", "2\nfirst\n9 1 1\n4\nsecond\n9 2 1\n4\n5\n");
  CHECK_THAT(all_output(folder, "cp run fill named"),
             Contains("3 jobs on 2 machines") && !Contains("warning"));
  CHECK_THAT(all_output(folder, "cp run fill named --machines 3"),
             Contains("3 jobs on 3 machines") && Contains("named:1:12: warning"));
  CHECK_THAT(all_output(folder, "cp run fill counted --machines 2"),
             Contains("5 jobs") && Contains("--layout pcmax"));
  CHECK_THAT(all_output(folder, "cp run fill counted --machines 2 --layout list"),
             Contains("5 jobs") && !Contains("warning"));
  CHECK_THAT(all_output(folder, "cp run fill counted --layout pcmax"), Contains("3 jobs on 2 machines"));
  CHECK_THAT(all_output(folder, "cp run fill counted"),
             Contains("--machines is required") && Contains("exit 3"));
  CHECK_THAT(all_output(folder, "cp run fill problems --machines 2 --problem second"),
             Contains("2 jobs on 2 machines"));
  CHECK_THAT(all_output(folder, "cp verify most_loaded --save-jobs saved; cp run most_loaded saved"),
             Contains("3 jobs on 2 machines"));
}

TEST_CASE("run lists the jobs and the steps on request") {
  const Folder folder;
  folder.write("jobs", "1/2 3 0.75 1e30");
  CHECK_THAT(all_output(folder, "cp run fill --machines 2 jobs --verbose"),
             Contains("jobs:  1/2, 3, 3/4, 1" + std::string(30, '0') + "\n"));
  const nlohmann::json result = nlohmann::json::parse(
      shell(folder, "cp run fill --machines 2 jobs --trace --verbose --format json").output)["results"][0];
  CHECK(result.at("jobs").at(2) == "3/4");
  const nlohmann::json& trace = result.at("trace");
  REQUIRE(trace.size() == 4);
  CHECK(trace[1].at("machine") == 1);
  CHECK(trace[2].at("load") == "5/4");
  CHECK(trace[2].at("line") == line_of(bundled("fill"), "close a"));
  CHECK(trace[3].at("row") == "final phase");
  CHECK_THAT(all_output(folder, "TMPDIR=missing cp run fill --machines 2 jobs --verbose"),
             Contains("TMPDIR") && Contains("exit 3"));
}

TEST_CASE("run names the job that breaks an assumption, and play refuses the model") {
  const Folder folder;
  folder.write("sorted.cover", bundled("fill") + "assume p <= previous\nassume p <= 3\n");
  folder.write("jobs", "30\n10\n20\n");
  CHECK_THAT(
      all_output(folder, "cp run sorted.cover --machines 2 jobs"),
      Contains("jobs:1:1: error: job 1, of size 30, breaks the assumption 'p <= 3'") && Contains("exit 3"));
  CHECK_THAT(all_output(folder, "cp run sorted.cover --machines 2 jobs --optimum 15"),
             Contains("jobs:3:1: error: job 3, of size 20 (2 in the model's units), breaks the assumption 'p "
                      "<= previous'"));
  CHECK_THAT(all_output(folder, "cp play three_halves sorted.cover"),
             Contains("lower bound does not apply") && Contains("exit 3"));
}

TEST_CASE("play names the stage in which it ended") {
  CHECK_THAT(all_output(Folder(), "cp play five_thirds best_fit"), Contains(", in LAST."));
}

}  // namespace coverproof::testing
