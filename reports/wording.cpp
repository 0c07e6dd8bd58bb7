// Sentences that several formats share.

#include "reports/formats.h"

namespace coverproof::reports {

const std::vector<std::string>& trusted_parts() {
  static const std::vector<std::string> parts = {
      "That each model says what its author means.",
      "The parser, the code that states the obligations, and the argument that they imply the theorem.",
      "Each answer 'unsat' from Z3, unless a second solver is listed; then both would have to be wrong.",
      "For a counterexample, only the parser and the interpreter. For a certificate, only its checker.",
  };
  return parts;
}

}  // namespace coverproof::reports
