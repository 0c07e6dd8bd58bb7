#pragma once

#include <optional>
#include <vector>

#include "models/algorithm/algorithm.h"

namespace coverproof {

/// A schedule lists every machine, so their number is capped wherever one is built.
constexpr std::int64_t schedule_machine_limit = 10'000'000;

/// An algorithm's constants for one number of machines.
struct Scale {
  /// Throws `InputError` if the model divides by zero, or its optimum or level is not positive, at this m.
  Scale(const Algorithm& model, std::int64_t count);

  Rational value(const Expression& expression) const;

  std::int64_t machines;
  Rational optimum;
  Rational level;
};

/// Whether the model's theorem is about this number of machines.
bool is_about(const Algorithm& model, std::int64_t machines);
/// Where it is not, the model promises nothing, and no run is of interest.
bool has_positive_optimum(const Algorithm& model, std::int64_t machines);
/// The job's weight, if exactly one row of the weight function applies to it.
std::optional<Rational> weight_of(const Algorithm& model, std::int64_t machines, const Rational& size);

enum class Phase { main, final };

/// What became of one job.
struct Placement {
  enum class Outcome { placed, no_row, two_rows };

  Outcome outcome = Outcome::placed;
  std::size_t machine = 0;
  /// Null in the final phase, and when no row applies.
  const Row* row = nullptr;
  const Row* second_row = nullptr;
};

/// A statement of the proof that is false in the current state.
struct BrokenClaim {
  int line = 0;
  std::string reason;
};

/// One run of an algorithm, in exact arithmetic. This is the definition of what a model means.
class Execution {
 public:
  /// Weights are computed if rows read them, or if claims are to be checked.
  enum class Claims { ignored, checked };

  Execution(const Algorithm& model, std::int64_t machines, Claims claims = Claims::ignored);

  /// A job that the table cannot place leaves the state as it was.
  Placement place(const Rational& size);

  const Scale& scale() const { return scale_; }
  const std::vector<Rational>& loads() const { return loads_; }
  Phase phase() const { return phase_; }
  const Configuration& configuration() const { return model_.configurations[configuration_]; }
  /// Requires `Claims::checked`.
  std::optional<BrokenClaim> broken_claim() const;

 private:
  struct Active {
    /// Nothing once there is no machine left to bear the name.
    std::optional<std::size_t> machine;
    Rational weight;
    std::int64_t jobs = 0;
  };

  Rational value(Variable variable, const Rational& size) const;
  Placement choose_row(const std::vector<Row>& rows, const Rational& size) const;
  Rational weigh(const Rational& size) const;
  std::size_t apply(const Row& row, const Rational& size);
  std::optional<std::size_t> take_empty_machine();
  void close(std::size_t machine, const Rational& weight, const Row& row);
  std::size_t final_machine(FinalRule rule);

  const Algorithm& model_;
  Scale scale_;
  bool weighs_;
  std::vector<Rational> loads_;
  std::vector<Active> active_;
  std::size_t used_ = 0;
  Rational credit_;
  ConfigId configuration_;
  Phase phase_ = Phase::main;
  std::optional<std::size_t> overflow_machine_;
  const Row* closed_uncovered_ = nullptr;
};

}  // namespace coverproof
