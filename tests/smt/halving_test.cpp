#include "smt/halving.h"

#include <random>

#include "tests/support/support.h"

namespace coverproof::testing {

TEST_CASE("the halves of a formula hold exactly where it does (slow)") {
  using smt::Formula;
  using smt::Term;
  std::mt19937 random(GENERATE(1U, 2U, 3U));
  const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
  const Term x = Term::real("x");
  const Term y = Term::real("y");
  constexpr int thresholds = 60;
  // Each part ties one comparison, in one of its spellings, to a switch, so that each can be seen alone.
  std::vector<Formula> switches;
  std::vector<Formula> parts;
  for (int i = 0; i < 2 * thresholds; ++i) {
    const int factor = below(2) == 0 ? -1 - below(3) : 1 + below(3);
    const Term left = factor * x + 1;
    const Term right = factor * (Term(i / 2) - 2 * y) + 1;
    const Formula comparison = std::vector{left<right, left <= right, left == right, left> right}[below(4)];
    parts.push_back(switches.emplace_back(Formula::variable("on")) && comparison);
  }
  const Formula whole = any_of(parts);
  const auto [lower, upper] = halves_of(whole).value();
  int differences = 0;
  for (std::size_t i = 0; i < switches.size(); ++i) {
    const Rational own(static_cast<int>(i / 2));
    for (const Rational& quantity : {own - 1, own, own + 1, Rational(59, 2), Rational(30), Rational(61, 2)}) {
      smt::Valuation values;
      values.set(switches[i].node(), 1);
      values.set(y.node(), 5);
      values.set(x.node(), quantity - 10);
      differences += values(whole) == values(lower || upper) ? 0 : 1;
    }
  }
  CHECK(differences == 0);
  CHECK(!halves_of(parts[0]));
}

}  // namespace coverproof::testing
