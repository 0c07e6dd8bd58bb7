#pragma once

#include <string>
#include <utility>

#include "models/adversary/adversary.h"
#include "models/algorithm/execution.h"
#include "models/claim/statement.h"
#include "models/jobs/job_file.h"
#include "verifier/check/certificate/check.h"

namespace coverproof::testing {

inline void read_some_jobs(const std::string& bytes, const JobFileOptions& options) {
  JobFile file(
      "fuzz", [rest = bytes]() mutable { return std::exchange(rest, ""); }, options);
  file.machines(3);
  // A demand can ask for any number.
  file.read([left = 10'000](const Rational&, int) mutable {
    if (--left == 0) throw InputError("that is enough jobs");
  });
}

/// Gives the bytes to every reader of users' files, and counts those that accept them.
/// A refusal must be an `InputError` or a `MalformedCertificate`; anything else escapes.
inline int readers_accepting(const std::string& bytes) {
  int accepted = 0;
  const auto attempt_reader = [&](const auto& read) {
    try {
      read();
      ++accepted;
    } catch (const InputError&) {  // A refusal.
    }
  };
  attempt_reader([&] {
    const Algorithm model = parse_algorithm(Source("fuzz", bytes));
    Execution execution(model, 3, Execution::Claims::checked);
    for (const int job : {1, 3, 0, 7, 2, 5, 11}) {
      execution.broken_assumption(job);
      execution.place(job);
      execution.broken_claim();
    }
  });
  attempt_reader([&] { statement_of(claim_of(parse_adversary(Source("fuzz", bytes)))); });
  attempt_reader([&] { find_flaw(parse_certificate(bytes)); });
  attempt_reader([&] { read_some_jobs(bytes, {}); });
  for (std::size_t layout = 0; layout < job_layout_names.size(); ++layout)
    attempt_reader([&] { read_some_jobs(bytes, {.layout = static_cast<JobLayout>(layout)}); });
  attempt_reader([&] { read_some_jobs(bytes, {.problem = "2"}); });
  attempt_reader([&] { read_some_jobs(bytes, {.column = "2", .decimal = DecimalMark::comma}); });
  return accepted;
}

}  // namespace coverproof::testing
