#pragma once

#include <string>
#include <vector>

#include "tests/support/support.h"

namespace coverproof::testing {

/// True models that use what no bundled one does.
inline std::vector<std::string> odd_models() {
  const std::string pair = R"(algorithm pair *) Axiom "oops" (* é
machines m >= 1
optimum 3
level 1
weight
  p >= 1 -> 3
  p < 1  -> p
claim optimal >= 3
claim closed <= 3
active a, b
start FILL
config FILL: L(a) < 1, N(b) = 0, covered = closed
  p >= 1, 2 * closed != 2 * empty + 1 -> swap a b, put fresh, swap b a -> FILL
  p < 1, L(a) + p < 1  -> put a -> FILL
  p < 1, L(a) + p >= 1 -> put a, swap a b, close b -> FILL
final most_loaded
)";
  return {
      pair,
      // A divisor that changes its sign, a hole in the range, and a bound that is best for small m only.
      bundled("fill", {{"machines m >= 1", "machines m != 3, m < 40"},
                       {"level 1", "level 1\nlet share = (m - 3) / (m * m - 3 * m)"},
                       {"1/m", "min(share, 1/7)"}}),
      // Pieces whose ends move with m, and more machines than Coq can count.
      bundled("fill", {{"machines m >= 1", "machines m > 1e6"},
                       {"p < 1  -> p\n", "p < 1/m -> p\n  p in [1/m, 1) -> max(p, 1/m)\n"}}),
      // Numbers beyond 64 bits, and a weight that only counts.
      bundled("fill", {{"optimum 2 - 1/m", "optimum 2 + 1e-30"},
                       {"claim optimal >= 2 - 1/m", "claim optimal >= 2\nweight jobs\n  any -> 1"},
                       {"weight\n", "weight size\n"},
                       {"claim optimal", "claim optimal(size)"},
                       {"claim closed", "claim closed(size)"},
                       {"claim open < 1", ""},
                       {"FILL: L(a) < 1", "FILL: L(a) < 1, W(a, jobs) = N(a)"}}),
  };
}

}  // namespace coverproof::testing
