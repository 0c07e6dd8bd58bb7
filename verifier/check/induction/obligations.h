#pragma once

#include "verifier/check/induction/state.h"

namespace coverproof::induction {

/// A row, as it is tried in one configuration.
struct Transition {
  const State& state;
  const Row& row;
  /// Such as `INIT.row2` or `INIT.always1`.
  std::string id;
  /// The state's facts, and that the row takes the job.
  Facts facts;

  Lines describe(const Valuation& values) const;
};

/// The constants make sense for every m; a failure is an `InputError`.
void check_constants(Setting& setting);
/// The weight function, and the claim about optimal machines. Fills in the setting's pieces.
void prove_weights(Setting& setting);
/// The start, each configuration and each row, with their ways into the final phase.
void prove_main_phase(Setting& setting);

void prove_end_of_input(Setting& setting, const State& state);
void prove_final_phase_after(Setting& setting, const Transition& transition);
void prove_final_phase_from_start(Setting& setting);

}  // namespace coverproof::induction
