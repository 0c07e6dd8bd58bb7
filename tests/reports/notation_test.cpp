// Formulas and names, in each format.

#include <array>
#include <random>

#include "reports/document/printers.h"
#include "reports/markup/escape.h"
#include "reports/markup/maths.h"
#include "smt/symbolic.h"
#include "tests/support/support.h"

namespace coverproof::testing {

TEST_CASE("LaTeX writes the names of people") {
  CHECK(reports::latex("Erdős") == "Erd\\H{o}s");
  CHECK(reports::latex("Erdo\u030Bs") == "Erd\\H{o}s");
  CHECK(reports::latex("Łukasz") == "\\L{}ukasz");
  CHECK(reports::latex("Jiří") == "Ji\\v{r}\\'{\\i}");
  CHECK_THAT(reports::latex("日"), Contains("(U+65E5)"));
}

TEST_CASE("a model's formula is set as mathematics") {
  CHECK(reports::maths_in_unicode("L(h) in [2, inf), 2*p - 1 >= x") == "L(h) ∈ [2, ∞), 2·p − 1 ≥ x");
  CHECK(reports::maths_in_unicode("4 * {5, [4 - epsilon]}") == "4 × {5, [4 − ε]}");
  CHECK(reports::maths_in_html("a_b<\"") == "<i>a_b</i>&lt;&quot;");
  CHECK(reports::maths_in_latex("min(5, p) <= half") == "\\min (5,\\penalty900 p)\\le \\textit{half}");
  CHECK(reports::maths_in_latex("24 + ε") == "24+\\varepsilon ");
  CHECK(reports::maths_in_latex("\\x%") == "\\text{\\textbackslash{}}x\\text{\\%}");
}

TEST_CASE("the lines that a sentence names become links, if the source has them") {
  const reports::PagePlace place{"m1", 30};
  CHECK(to_html(reports::with_source_lines("On lines 3 and 4, 5 jobs and 6 miss line 31."), place) ==
        R"(On lines <a href="#m1-l3">3</a> and <a href="#m1-l4">4</a>, 5 jobs and 6 miss line 31.)");
}

TEST_CASE("a user's text in a sentence is never a pattern") {
  CHECK(to_html(reports::prose("{} has ${}$", {"${}<", "p>=1"})) ==
        R"(${}&lt; has <span class="m"><i>p</i>≥1</span>)");
}

TEST_CASE("a printed formula reads back as the same condition") {
  std::mt19937 random(13);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  const std::array variables = {Term::real("p"), Term::real("L(a)"), Term::integer("m")};
  const auto term = [&] {
    Term sum = Rational(below(7) - 3, 1 + below(2));
    for (int i = below(3); i > 0; --i)
      sum = (sum - variables.at(below(3))) * Rational(below(7) - 3, 1 + below(2));
    return below(8) == 0 ? sum / (variables[2] + 1) : sum;
  };
  const auto formula = [&](const auto& self, int depth) -> Formula {
    if (depth == 0) return compare(variables.at(below(2)) + term(), static_cast<Relation>(below(6)), term());
    const Formula left = self(self, depth - 1);
    const Formula right = self(self, below(depth));
    return std::array{left && right, left || right, !left}.at(below(3));
  };
  for (int round = 0; round < 150; ++round) {
    const Formula original = formula(formula, below(4));
    const std::string text = to_infix(original);
    INFO(text);
    const Algorithm model = algorithm_from(bundled("fill", {{"L(a) + p < 1  ->", text + " ->"}}));
    for (int trial = 0; trial < 8; ++trial) {
      const std::array<Rational, 3> values = {below(3), below(3), 1 + below(2)};
      smt::Valuation valuation;
      for (std::size_t i = 0; i < values.size(); ++i) valuation.set(variables.at(i).node(), values.at(i));
      CHECK(valuation(original) ==
            holds(model.configurations[0].rows[0].when.meaning, [&](Variable variable) {
              return values.at(variable.quantity == Quantity::job_size ? 0
                               : variable.quantity == Quantity::load   ? 1
                                                                       : 2);
            }));
    }
  }
}

}  // namespace coverproof::testing
