#pragma once

#include <cstdint>
#include <vector>

#include "models/base/stop.h"
#include "verifier/find/reach/run.h"

namespace coverproof::infer {

/// States of the main phase.
struct Reached {
  Place place;
  Polyhedron states;
};

struct Exploration {
  /// If there are any, the search stopped at them.
  std::vector<Finding> findings;
  std::vector<Reached> reached;
  /// Whether no move leads out of what was reached.
  bool is_complete = false;
};

/// What is left of the work that a search may do, in steps of about a microsecond or two. It counts steps and
/// not time, so that an answer is the same on every machine.
struct Effort {
  std::int64_t left = 0;
  const Stop& stop;
};

/// Follows every move from the start until nothing new is reached, a hazard is met, or the effort is spent.
Exploration explore(System& system, const Trial& trial, Effort& effort);

}  // namespace coverproof::infer
