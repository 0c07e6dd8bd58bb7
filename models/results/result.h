#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/adversary/adversary.h"
#include "models/algorithm/execution.h"
#include "models/base/stop.h"
#include "models/results/verdict.h"
#include "models/schedule/offline.h"

namespace coverproof {

enum class Status { proved, failed, unknown };
std::string_view name_of(Status status);

struct Obligation {
  /// Made of the model's names and row numbers, so it survives edits elsewhere in the file.
  std::string id;
  std::string group;
  Span span;
  std::string statement;
  Status status = Status::unknown;
  /// Why it is not proved, a line an entry.
  std::vector<std::string> explanation;
  /// These two are filled in only on request.
  std::string formula;
  std::string smtlib;
};

struct TraceStep {
  Rational job;
  std::size_t machine = 0;
  /// Of that machine, with the job.
  Rational load;
  /// 0 in the final phase.
  int line = 0;
  std::string row;
  /// The configuration afterwards, or "final".
  std::string configuration;
};

/// The step for a job that `execution` has just placed.
TraceStep trace_step(const Algorithm& model, const Execution& execution, const Rational& job,
                     const Placement& placement);

/// A run of an algorithm that the interpreter has replayed.
struct Counterexample {
  enum class Kind { uncovered, no_row, two_rows, false_claim };

  Kind kind = Kind::uncovered;
  std::int64_t machines = 0;
  Rational optimum;
  Rational level;
  std::vector<Rational> jobs;
  std::vector<Rational> loads;
  std::vector<TraceStep> trace;
  /// For `uncovered`.
  Assignment optimal_assignment;
  /// The instance's own optimum, where it could be computed.
  std::optional<Rational> true_optimum;
  /// The line at fault, if one is.
  int line = 0;
  std::string reason;
};

std::string_view name_of(Counterexample::Kind kind);
std::string refutation_summary(const std::string& model, const Counterexample& run);

/// No sequence of up to `jobs` jobs fails on this many machines.
struct SearchedBound {
  std::int64_t machines = 0;
  std::int64_t jobs = 0;
  /// Only sequences that begin with this many jobs of the optimum's size were tried.
  std::int64_t lead_in = 0;

  std::string describe() const;
};

/// What `run` and `play` produce.
struct Schedule {
  std::int64_t machines = 0;
  std::int64_t job_count = 0;
  Rational optimum;
  std::vector<Rational> loads;
  /// For `run --trace`.
  std::vector<TraceStep> trace;
  /// For `play`.
  std::vector<Rational> jobs;
  Assignment optimal_assignment;
};

/// A conversion, with sizes from one play in which it is used.
struct ConversionPicture {
  struct Block {
    std::string label;
    Rational size;
    JobKind::Nature nature = JobKind::Nature::fixed;
  };
  using Stack = std::vector<Block>;

  std::string name;
  std::string text;
  Rational optimum;
  std::vector<Stack> before;
  std::vector<Stack> after;
  Stack left_over;
};

/// No algorithm has a ratio below this, on this many machines or more.
struct LowerBound {
  std::int64_t machines = 0;
  Rational ratio;
};

/// A named value that a command adds to its result.
struct Detail {
  std::string key;
  std::variant<std::string, std::int64_t, bool> value;
};

enum class Subject { none, algorithm, adversary, certificate };
std::string_view name_of(Subject subject);

/// The outcome of one command on one model. Every format is written from this alone.
struct Result {
  std::string model;
  std::string file;
  Subject subject = Subject::none;
  std::string sha256;
  Verdict verdict = Verdict::unproved;
  /// From `--expect`.
  std::optional<Verdict> expected;
  std::string ratio;
  /// The outcome in one sentence. For a proved model it is the theorem.
  std::string summary;
  std::vector<std::string> notes;
  std::vector<Diagnostic> diagnostics;
  std::vector<Obligation> obligations;
  /// Set when the time ran out or the user interrupted.
  std::optional<StopReason> stopped;
  std::optional<Counterexample> counterexample;
  /// A run that reaches a false statement of the proof. It does not refute the algorithm.
  std::optional<Counterexample> false_claim;
  std::vector<SearchedBound> searched;
  std::optional<Schedule> schedule;
  std::vector<Detail> details;

  std::shared_ptr<const Algorithm> algorithm;
  std::shared_ptr<const Adversary> adversary;
  std::vector<ConversionPicture> conversions;
  std::optional<LowerBound> lower_bound;

  ExitCode exit_code() const;
  bool passes() const { return exit_code() == ExitCode::success; }
  std::int64_t count(Status status) const;
  /// The algorithm or the adversary, or null.
  const ModelCore* core() const;
};

ExitCode exit_code_of(const std::vector<Result>& results);

/// The obligations of one group, in order.
struct ObligationGroup {
  std::string name;
  std::vector<const Obligation*> obligations;

  Status status() const;
  std::int64_t proved() const;
};

std::vector<ObligationGroup> groups_of(const Result& result);

}  // namespace coverproof
