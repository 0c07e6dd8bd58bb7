#pragma once

#include "models/jobs/job_file.h"
#include "verifier/app/driver/inputs.h"
#include "verifier/find/bounded/effort.h"

namespace coverproof {

/// Both ends are included.
struct MachineRange {
  std::int64_t first = 0;
  std::int64_t last = 0;
};

struct BmcOptions {
  MachineRange machines;
  std::int64_t jobs = 0;
  bounded::Limits limits;
  Stop::Limit timeout;
};

/// Checks every sequence within the bounds. The algorithm is already in the result.
void check_bounded(const BmcOptions& options, Result& result);

struct RunOptions {
  std::int64_t machines = 0;
  /// In the user's units. The model is rescaled to it.
  std::optional<Rational> optimum;
  /// Each sees the jobs as they are placed.
  std::function<void(std::size_t machine)> on_machine;
  std::function<void(const TraceStep&)> on_step;
};

/// Calls its argument with each job's size and line.
using JobStream = std::function<void(const std::function<void(const Rational&, int)>&)>;

/// Runs the algorithm that is in the result.
void run_jobs(const JobStream& jobs, const RunOptions& options, Result& result);

}  // namespace coverproof
