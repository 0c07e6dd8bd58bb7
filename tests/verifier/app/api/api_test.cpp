#include "tests/support/support.h"
#include "verifier/app/api/coverproof.h"

namespace coverproof::testing {

TEST_CASE("the public API loads, verifies and runs") {
  CHECK(api::Model::load("fill").verify().verdict == api::Verdict::proved);
  const api::Model wrong = api::Model::parse(bundled("most_loaded"));
  const api::Verification refutation = wrong.verify();
  REQUIRE(refutation.verdict == api::Verdict::refuted);
  CHECK(!wrong.run(refutation.counterexample->machines, refutation.counterexample->jobs).covered);
  CHECK(api::Model::load("eleven_sixths").run(2, {"5.75", "11", "23/4"}).loads ==
        std::vector<std::string>{"23/2", "11"});
  CHECK_THROWS_AS(api::Model::parse("algorithm empty"), api::Error);
  CHECK_THROWS_AS(api::Model::load("fill", {{"unknown", "1"}}), api::Error);
  CHECK_THROWS_AS(wrong.run(2, {"-1"}), api::Error);
}

}  // namespace coverproof::testing
