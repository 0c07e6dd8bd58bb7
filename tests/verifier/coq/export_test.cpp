// What can be tested without Coq. kernel_test.cpp has the rest.

#include "verifier/coq/export.h"

#include "tests/support/support.h"
#include "tests/verifier/coq/odd_models.h"
#include "verifier/coq/notation.h"
#include "verifier/coq/statement.h"

using namespace coverproof;
using namespace coverproof::testing;

static std::string statement_for(const std::string& text) {
  return coq::Statement(claim_of(algorithm_from(text))).project().statement;
}

static std::string missing_hint_in(const std::string& text) {
  const Algorithm algorithm = algorithm_from(text);
  try {
    coq::project_of(algorithm, claim_of(algorithm), {});
    return "";
  } catch (const coq::NoHint& missing) {
    return missing.subject;
  }
}

TEST_CASE("a statement has the model's own numbers, range and assumptions") {
  const auto with_range = [](const std::string& range) {
    return statement_for(bundled("eleven_sixths", {{"m >= 1", range}}));
  };
  CHECK(with_range("m >= 1") == "forall m : nat, (1 <= m)%nat -> Achieves m 11 6");
  CHECK(with_range("2 < m <= 19/2") == "forall m : nat, (3 <= m)%nat -> (m <= 9)%nat -> Achieves m 11 6");
  CHECK(with_range("m >= 5/2, 9 > m") == "forall m : nat, (3 <= m)%nat -> (m <= 8)%nat -> Achieves m 11 6");
  CHECK(with_range("m = 4") == "forall m : nat, (4 <= m)%nat -> (m <= 4)%nat -> Achieves m 11 6");
  CHECK(with_range("m != 4") ==
        "forall m : nat, (1 <= m)%nat -> ~ ((inject_Z (Z.of_nat m)) == 4) -> Achieves m 11 6");
  CHECK_THAT(statement_for(bundled("fill")), Contains("Achieves m (2 - (1 / (inject_Z (Z.of_nat m)))) 1"));
  CHECK_THAT(statement_for(
                 bundled("fill", {{"optimum 2 - 1/m", "optimum 22/6\nassume p < 3\nassume p <= previous"}})),
             Contains("AchievesAssuming (fun p => p < 3) (fun previous p => p <= previous) m (11#3) 1"));
}

TEST_CASE("no words can end a comment or start a string in it") {
  CHECK(coq::comment("a *) Axiom \"x\" (*)") == "(* a * ) Axiom ''x'' ( * ) *)");
  CHECK(coq::comment(") (").find("*)") == 7);
}

TEST_CASE("hints are found for true models") {
  for (const std::string& text : odd_models()) {
    INFO(text);
    REQUIRE(proof_of(text).theorem);
    CHECK(missing_hint_in(text).empty());
  }
}

TEST_CASE("hints stay small when rows divide the states in two directions") {
  std::string rows;
  for (int cell = 0; cell < 36; ++cell) {
    const auto sixth = [](int k) { return "[" + std::to_string(k) + "/6, " + std::to_string(k + 1) + "/6)"; };
    const std::string when = "  p in " + sixth(cell * 5 % 6) + ", L(a) in " + sixth(cell * 7 % 36 / 6) + ", ";
    rows += when + "L(a) + p < 1 -> put a -> FILL\n";
    rows += when + "L(a) + p >= 1 -> put a, close a -> FILL\n";
  }
  const Algorithm algorithm = algorithm_from(
      bundled("fill", {{"2 - 1/m", "2"}, {"  L(a) + p < 1 ", "#"}, {"  L(a) + p >= 1 ", rows + "#"}}));
  CHECK(coq::project_of(algorithm, claim_of(algorithm), {}).files().at("Data.v").size() < 40'000);
}

TEST_CASE("no hint is found for a false obligation") {
  CHECK(missing_hint_in(bundled("eleven_sixths", {{"optimum 11", "optimum 10.999"}})) == "the optimal claim");
  CHECK_THAT(missing_hint_in(bundled("most_loaded")), Contains("the final phase"));
  CHECK_THAT(missing_hint_in(bundled("eleven_sixths", {{"W(h) <= 9", "W(h) <= 8"}})),
             Contains("the next configuration in GOOD"));
  CHECK_THAT(missing_hint_in(bundled("fill", {{"L(a) + p >= 1", "L(a) + p > 1"}})),
             Contains("without a row"));
  CHECK_THAT(missing_hint_in(bundled("fill", {{"always\n  p >= 1", "always\n  p >= 0.9"}})),
             Contains("fresh"));
  // These fail only from m = 2 on, and only from m = 101 on.
  CHECK_FALSE(missing_hint_in(bundled("fill", {{"2 - 1/m", "2 - 2/(m + 1)"}})).empty());
  CHECK_FALSE(missing_hint_in(bundled("fill", {{"2 - 1/m", "2 - max(1/m, 1/100)"}})).empty());
}

TEST_CASE("export writes only the library files that the theorem needs") {
  const Folder folder;
  REQUIRE(shell(folder, "cp export m06_30_17 --coq lower && cp export fill_bounded --coq upper").exit_code ==
          0);
  CHECK_THAT(folder.read("lower/Main.v"),
             Contains("Theorem main : forall m : nat, (6 <= m)%nat -> Defeats m 30 17."));
  CHECK(folder.read("lower/_CoqProject").starts_with("-Q . Coverproof\n"));
  CHECK(folder.read("lower/Spec.v") == folder.read("upper/Spec.v"));
  for (const char* name : {"lower/Certificate.v", "upper/Assuming.v", "upper/Method.v"})
    CHECK(std::filesystem::exists(folder / name));
  for (const char* name : {"upper/Certificate.v", "lower/Assuming.v", "lower/Method.v"})
    CHECK_FALSE(std::filesystem::exists(folder / name));
}

TEST_CASE("what is not proved, and an adversary model, are not exported") {
  const Folder folder;
  const ProgramResult unproved = shell(folder, "cp export most_loaded --coq out");
  CHECK(unproved.exit_code == 2);
  CHECK_THAT(unproved.output, Contains("Nothing is exported"));
  folder.write("wrong.json", bundled("m06_30_17", {{"\"optimum\":30", "\"optimum\":31"}}));
  CHECK(shell(folder, "cp export wrong.json --coq out").exit_code == 1);
  const ProgramResult adversary = shell(folder, "cp export three_halves --coq out");
  CHECK(adversary.exit_code == 3);
  CHECK_THAT(adversary.errors, Contains("coverproof search"));
  CHECK_FALSE(std::filesystem::exists(folder / "out"));
}

TEST_CASE("without Coq, export works and the cross-check names the package") {
  const Folder folder;
  CHECK(shell(folder, "PATH=/nowhere \"$program\" export fill --coq out").exit_code == 0);
  const ProgramResult result = shell(folder, "PATH=/nowhere \"$program\" verify fill --cross-check coq");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.errors, Contains("apt-get install coq"));
}

TEST_CASE("only Coq's exact answer confirms a theorem") {
  const Folder folder;
  const auto verify_with = [&](const std::string& script) {
    std::filesystem::permissions(folder.write("coqc", "#!/bin/sh\n" + script),
                                 std::filesystem::perms::owner_all);
    return shell(folder, "PATH=$PWD \"$program\" check m06_30_17 --cross-check coq");
  };
  for (const char* script :
       {"exit 0", "echo Closed under the global context; exit 1", "echo Axioms:", "kill $$"}) {
    const ProgramResult result = verify_with(script);
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.output, Contains("did not accept it") && !Contains("confirmed"));
  }
}
