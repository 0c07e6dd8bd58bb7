#pragma once

#include <string>

#include "reports/outcomes/tuning.h"
#include "verifier/app/driver/verify.h"
#include "verifier/find/tune/tune.h"

namespace coverproof {

struct Tuned {
  Tuning result;
  /// The model with the best values and its proof. Empty if there are none.
  std::string text;
};

/// `about` holds the algorithm, as it was read with the settings of `options`.
Tuned tune(const About& about, const infer::TuningTask& task, const VerifyOptions& options, const Stop& stop,
           const infer::Progress& progress = {});

}  // namespace coverproof
