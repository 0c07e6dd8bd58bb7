#pragma once

#include <functional>
#include <optional>

#include "models/results/result.h"
#include "smt/decide.h"
#include "smt/second_solver.h"
#include "smt/smtlib.h"
#include "smt/symbolic.h"

namespace coverproof {

using smt::Fact;
using smt::Valuation;
using Facts = std::vector<Fact>;
using Lines = std::vector<std::string>;

Facts with(Facts facts, Fact fact);
Formula conjunction_of(const Facts& facts);

/// The premises imply the conclusion.
struct Goal {
  std::string id;
  std::string group;
  Span span;
  std::string statement;
  Facts premises;
  Formula conclusion;
  /// Puts values that break it into words.
  std::function<Lines(const Valuation&)> explain;
};

struct ProofOptions {
  enum class Record { verdicts, formulas };

  /// For each obligation.
  smt::Budget budget{20'000'000};
  Record record = Record::verdicts;
  std::optional<smt::SecondSolver> second_solver;
};

/// Discharges goals and enters them in a result as obligations. Only `unsat` is a proof.
class Prover {
 public:
  Prover(smt::Context& context, const ProofOptions& options, Result& result)
      : context_(context), options_(options), decider_(context, options.budget), result_(result) {}

  /// Gives the values that break the goal, if it fails.
  std::optional<Valuation> prove(const Goal& goal);
  /// False only when the formula is shown to be impossible.
  bool may_hold(const Formula& formula) { return decider_.decide(formula).answer != smt::Answer::unsat; }
  /// Small values that satisfy the formula.
  std::optional<Valuation> example(const Formula& formula);

  /// A model must be about something, or all its obligations would hold for nothing.
  void require_some_machines(const ModelCore& model, const Facts& domain);
  /// A goal about the model's constants, whose failure is an error in the input.
  void require(const ModelCore& model, const Goal& goal);
  void warn(const ModelCore& model, Span span, std::string message);
  /// Enters an obligation that could not be put to the solver.
  void leave_open(const Goal& goal, std::string reason);

 private:
  void cross_check(const std::string& script, Obligation& obligation) const;

  smt::Context& context_;
  const ProofOptions& options_;
  smt::Decider decider_;
  Result& result_;
  int failures_ = 0;
};

}  // namespace coverproof
