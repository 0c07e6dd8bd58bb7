#include "verifier/app/driver/failing_run.h"
#include "verifier/app/driver/subjects.h"

namespace coverproof {

Verification verify_algorithm(const About& about, const VerifyOptions& options, const Stop& stop) {
  const Algorithm& model = *about.model.algorithm();
  smt::Context context(stop);
  induction::Findings findings = induction::check(model, context, options.proof);
  const Witnesses witnesses = std::move(findings.witnesses);
  Verification result = verification_of(about, std::move(findings), options.proof);
  if (result.theorem || result.mishap || options.search_budget == 0) return result;
  result.runs = seek_failing_run(model, witnesses, context, options.search_budget);
  result.notes = result.runs.notes;
  return result;
}

}  // namespace coverproof
