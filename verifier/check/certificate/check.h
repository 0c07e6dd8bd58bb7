#pragma once

#include <optional>
#include <string>

#include "models/certificate/certificate.h"

namespace coverproof {

struct CertificateFlaw {
  std::optional<Certificate::NodeId> node;
  std::string reason;

  /// "node 7: ...".
  std::string str() const;
};

/// The first flaw, or nothing when the certificate proves its bound.
std::optional<CertificateFlaw> find_flaw(const Certificate& certificate);

}  // namespace coverproof
