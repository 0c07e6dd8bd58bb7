#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "models/jobs/rows.h"
#include "models/numbers/rational.h"

namespace coverproof {

enum class DecimalMark { detect, point, comma };

struct JobFileOptions {
  /// A name from the header, or a position from 1.
  std::optional<std::string> column;
  DecimalMark decimal = DecimalMark::detect;
};

/// Calls `take(size, line)` for each job, in memory that does not grow with their number.
/// Gives a note for each line that it took for a title or header. Throws `InputError`.
std::vector<std::string> read_jobs(const std::string& name, const ByteSource& bytes,
                                   const JobFileOptions& options,
                                   const std::function<void(const Rational&, int)>& take);

}  // namespace coverproof
