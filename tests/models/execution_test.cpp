#include "tests/support/support.h"

namespace coverproof::testing {

static std::string loads_after(const std::string& text, std::int64_t machines, const std::string& jobs) {
  const Algorithm model = algorithm_from(text);
  Execution execution(model, machines);
  for (const Rational& job : numbers(jobs))
    REQUIRE(execution.place(job).outcome == Placement::Outcome::placed);
  return listed(execution.loads());
}

TEST_CASE("the interpreter follows the table") {
  const std::string table = bundled("eleven_sixths");
  CHECK(loads_after(table, 5, "1 1 3 3 7 4 6 5 1") == "6, 6, 6, 7, 6");
}

TEST_CASE("the final phase follows its rules") {
  const std::string table = bundled("eleven_sixths");
  SECTION("one machine takes everything") {
    CHECK(loads_after(table, 1, "1 7 2") == "10");
  }
  SECTION("a huge job goes where 'final' says") {
    CHECK(loads_after(table, 2, "23/4 11 23/4") == "23/2, 11");
    CHECK(loads_after(bundled("most_loaded"), 2, "23/4 11 23/4") == "67/4, 23/4");
  }
  SECTION("ties go to the machine named first") {
    CHECK(loads_after(table, 2, "7 1") == "7, 1");
    CHECK(loads_after(bundled("three_trays"), 2, "1 1 4 2") == "6, 2");
  }
  SECTION("a row goes on after a close finds no machine") {
    const std::string close_first = edited(table, {{"put i, close i, close h", "close h, put i, close i"}});
    CHECK(loads_after(close_first, 2, "2 4 5 2") == "6, 7");
  }
}

TEST_CASE("a job with no row or two leaves the state alone") {
  const Algorithm gap = algorithm_from(bundled("table_as_scanned"));
  const Algorithm overlap = algorithm_from(bundled("overlap"));
  Execution first(gap, 2);
  Execution second(overlap, 2);
  CHECK(first.place(4).outcome == Placement::Outcome::no_row);
  CHECK(second.place(4).outcome == Placement::Outcome::two_rows);
  CHECK(listed(second.loads()) == "0, 0");
}

TEST_CASE("claims are checked only where they are false") {
  const Algorithm model = algorithm_from(bundled("open_below_nine"));
  Execution execution(model, 3, Execution::Claims::checked);
  for (const Rational& job : numbers("7/2 3 2")) execution.place(job);
  CHECK(!execution.broken_claim());
  execution.place(Rational(1, 2));
  CHECK(execution.broken_claim().value().reason == "the uncovered machines together weigh 9");
}

}  // namespace coverproof::testing
