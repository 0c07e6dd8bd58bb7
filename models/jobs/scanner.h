#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/jobs/fields.h"
#include "models/jobs/options.h"
#include "models/jobs/rows.h"

namespace coverproof::jobs {

/// What the readers of all layouts share: the rows, the reading of numbers, and the messages.
class Scanner {
 public:
  struct MachineCount {
    std::int64_t count = 0;
    JobRow row;
    Field field;
  };

  Scanner(std::string name, ByteSource bytes, JobFileOptions options)
      : rows_(std::move(name), std::move(bytes)), options_(std::move(options)), decimal_(options_.decimal) {}

  RowSource& rows() { return rows_; }
  const std::string& name() const { return rows_.name(); }
  const JobFileOptions& options() const { return options_; }

  Rational size_of(const JobRow& row, const Field& field, Separator separator);
  /// `what` names the number, as in "the number of jobs".
  std::int64_t whole_of(const JobRow& row, const Field& field, std::string_view what,
                        std::int64_t least) const;

  [[noreturn]] void fail(const JobRow& row, const Field& field, std::string message) const;
  [[noreturn]] void fail(std::string message) const { throw InputError(name(), std::move(message)); }
  void warn(const JobRow& row, const Field& field, std::string message);
  /// `role` is what the row was taken for, such as "title".
  void note_skipped(const JobRow& row, std::string_view role);

  std::vector<std::string> notes;
  std::vector<Diagnostic> warnings;
  std::optional<MachineCount> machines;

 private:
  Diagnostic diagnostic(Severity severity, const JobRow& row, const Field& field, std::string message) const;
  void settle_decimal_mark(const JobRow& row, const Field& field, Separator separator);

  RowSource rows_;
  JobFileOptions options_;
  DecimalMark decimal_;
};

}  // namespace coverproof::jobs
