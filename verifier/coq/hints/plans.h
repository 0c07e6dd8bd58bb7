#pragma once

#include <string>

#include "models/base/stop.h"
#include "verifier/coq/language/bytes.h"
#include "verifier/coq/language/model.h"

namespace coverproof::coq {

/// Thrown for an obligation that is false, or too hard for the search.
struct NoHint {
  /// As in `Goal`.
  std::string subject;
};

/// A plan for each of the model's obligations, as `decode_plans` of Hints.v reads them.
Bytes find_plans(const Model& model, const Stop& stop);

}  // namespace coverproof::coq
