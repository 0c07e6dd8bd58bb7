#pragma once

#include <string>
#include <variant>

#include "models/base/stop.h"
#include "models/certificate/certificate.h"
#include "models/claim/theorem.h"
#include "models/grid/grid_algorithm.h"

namespace coverproof {

/// The algorithm's claim as a theorem, or else why the certificate does not prove it. `name` is for the
/// claim.
std::variant<Theorem, CertificateFlaw> check_grid_algorithm(const GridAlgorithm& algorithm,
                                                            const std::string& name, const Stop& stop);

}  // namespace coverproof
