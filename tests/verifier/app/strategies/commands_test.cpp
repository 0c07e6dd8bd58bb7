#include <nlohmann/json.hpp>

#include "tests/support/support.h"

namespace coverproof::testing {

static ProgramResult answering(const std::string& answers, const std::string& arguments) {
  const Folder folder;
  folder.write("answers", answers);
  return shell(folder, "cp play " + arguments + " --interactive < answers 2>&1");
}

TEST_CASE("a person is shown the choices, is asked again after a bad answer, and can undo") {
  const ProgramResult play = answering("u\n0\n7\n\nfirst\n1 x\n1\r\n2\nundo\n 1 \n1\n1\n", "three_halves");
  CHECK(play.exit_code == 0);
  CHECK_THAT(play.output, Contains("There is no answer to take back") &&
                              Contains("'7' is not a choice. Type 1,") &&
                              Contains("'first' is not a choice") && Contains("'1 x' is not a choice"));
  CHECK_THAT(play.output, Contains("Job 2 has size 1. Where does it go?\n  1) an empty machine, making 1\n"
                                   "  2) a machine of load 1, making 2\n"));
  // Together the small jobs bring a job of size 2. After the undo they are apart, which brings a third small
  // one.
  CHECK_THAT(play.output, Contains("Job 3 has size 2") && Contains("Job 3 has size 1"));
  CHECK_THAT(play.output,
             Contains("2 = 1 + 1  (short)") && Contains("3 = 1 + 1 + 1") && Contains("least load 2"));
}

TEST_CASE("a person loses to a certificate and to sand, and the JSON stays clean") {
  const Folder folder;
  for (const std::string line : {"yes 1 | cp play m12_20_11", "yes '2\n1' | cp play m06_30_17 --machines 8",
                                 "printf '1\\n2 x 9\\nauto 700\\n1*50\\nu\\nauto' | cp play forty_three"}) {
    const ProgramResult play = shell(folder, line + " --interactive --format json 2> questions");
    CHECK(play.exit_code == 0);
    CHECK(nlohmann::json::parse(play.output).at("results").at(0).at("verdict") == "adversary");
    CHECK_THAT(folder.read("questions"), Contains("Job 2 has size"));
  }
}

TEST_CASE("a play that cannot be finished says why") {
  const auto [answers, arguments, message] = GENERATE(table<std::string, std::string, std::string>({
      {"1\n", "three_halves", "the input ended before the play did, at job 2"},
      {"quit\n", "three_halves", "you stopped"},
      {"1\n", "three_halves fill", "name only the adversary"},
      {"1\n", "fill", "this is an algorithm"},
  }));
  const ProgramResult play = answering(answers, arguments);
  CHECK(play.exit_code == 3);
  CHECK_THAT(play.output, Contains(message));
  CHECK(shell(Folder(), "cp play three_halves").exit_code == 3);
}

TEST_CASE("the time limit holds while a person thinks") {
  CHECK(shell(Folder(), "sleep 1 | cp play three_halves --interactive --timeout 0.2").exit_code == 2);
}

TEST_CASE("shrink and export --cover write what check and verify accept, and only from a right certificate") {
  const Folder folder;
  folder.write("wrong.json", bundled("m06_30_17", {{"\"optimum\":30", "\"optimum\":31"}}));
  REQUIRE(shell(folder, "cp search --machines 3 --ratio 5/3 --certificate c.json").exit_code == 0);
  CHECK(shell(folder, "cp shrink c.json --output small.json && cp check small.json").exit_code == 0);
  CHECK(shell(folder, "cp export c.json --cover c.cover && cp export small.json --cover c.cover").exit_code ==
        0);
  CHECK_THAT(shell(folder, "cp verify c.cover --strict").output, Contains("below 5/3, for every m >= 3"));
  for (const std::string line :
       {"export wrong.json --cover out", "export fill --cover out", "export c.json --cover c.json",
        "shrink wrong.json --output out", "shrink fill --output out", "shrink c.json --output c.cover"}) {
    INFO(line);
    CHECK(shell(folder, "cp " + line).exit_code == 3);
    CHECK_FALSE(std::filesystem::exists(folder / "out"));
  }
}

}  // namespace coverproof::testing
