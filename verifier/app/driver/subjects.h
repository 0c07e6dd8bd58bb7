#pragma once

// How each kind of input is verified. `about` holds a model of that kind.

#include "verifier/app/driver/verify.h"

namespace coverproof {

Verification verify_algorithm(const About& about, const VerifyOptions& options, const Stop& stop);
Verification verify_adversary(const About& about, const VerifyOptions& options, const Stop& stop);
Verification verify_certificate(const About& about);
Verification verify_grid_algorithm(const About& about, const Stop& stop);

/// What a checker found with the solvers of these options.
Verification verification_of(const About& about, Checked checked, const ProofOptions& options);

}  // namespace coverproof
