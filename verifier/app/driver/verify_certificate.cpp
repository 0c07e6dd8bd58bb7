#include <fmt/core.h>

#include "models/base/text.h"
#include "verifier/app/driver/subjects.h"
#include "verifier/check/certificate/check.h"

namespace coverproof {

Verification verify_certificate(const About& about) {
  const Certificate& certificate = *about.model.certificate();
  Verification result(about);
  result.checked_by = {{CheckedBy::Kind::certificate_checker, "the certificate checker"}};
  Obligation obligation{
      .id = "certificate",
      .group = "certificate",
      .span = {1, 1},
      .statement = fmt::format("In all {}, every reply is answered, no play repeats, and each "
                               "leaf packs more machines than are covered.",
                               counted(std::ssize(certificate.nodes), "node")),
      .status = Status::proved};
  const std::variant<Theorem, CertificateFlaw> checked = check_certificate(certificate);
  if (const auto* flaw = std::get_if<CertificateFlaw>(&checked)) {
    result.flaw = *flaw;
    obligation.status = Status::failed;
    obligation.explanation = {flaw->str()};
  } else {
    result.theorem = std::get<Theorem>(checked);
  }
  result.proof.obligations.push_back(std::move(obligation));
  return result;
}

}  // namespace coverproof
