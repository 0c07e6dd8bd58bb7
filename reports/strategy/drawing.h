#pragma once

#include <string>

#include "models/certificate/certificate.h"

namespace coverproof {

/// A Graphviz picture of as much of the strategy as fits a page. The certificate has passed its check.
std::string to_dot(const Certificate& certificate);

}  // namespace coverproof
