#pragma once

#include <string>

#include "verifier/find/synthesis/boxes/plan.h"
#include "verifier/find/synthesis/weights.h"

namespace coverproof::synthesis {

/// The plan in the model language, with the weights and the invariants that prove it.
std::string table_text(const Grid& grid, const Shape& shape, int machines, const Plan& plan);

}  // namespace coverproof::synthesis
