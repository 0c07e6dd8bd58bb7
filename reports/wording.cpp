// Sentences that several formats share.

#include <fmt/core.h>

#include "models/base/text.h"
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

std::string verdict_label(const Result& result) {
  const std::string_view verdict = name_of(result.verdict);
  if (!result.expected) return std::string(verdict);
  if (result.passes()) return fmt::format("{}, as expected", verdict);
  return fmt::format("{}, but expected {}", verdict, name_of(*result.expected));
}

std::string outcome_sentence(const Result& result) {
  const std::string jobs =
      result.counterexample ? " The jobs are " + listed(result.counterexample->jobs) + "." : "";
  return verdict_label(result) + ": " + result.summary + jobs;
}

std::string searched_sentence(const Result& result) {
  return "No run fails with " +
         joined(result.searched, "; ", [](const SearchedBound& bound) { return bound.describe(); }) + ".";
}

}  // namespace coverproof::reports
