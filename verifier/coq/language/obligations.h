#pragma once

#include <string>
#include <vector>

#include "verifier/coq/language/model.h"

namespace coverproof::coq {

struct Goal {
  Formula formula;
  /// For messages: "the final phase after line 31".
  std::string subject;
};

/// What `obligations` of Obligations.v computes, in its order.
std::vector<Goal> obligations_of(const Model& model);

}  // namespace coverproof::coq
