#include "verifier/check/proof/prover.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace coverproof {
namespace {

std::string in_symbols(const Goal& goal) {
  constexpr std::size_t length = 240;
  std::string text;
  for (const Fact& premise : goal.premises) {
    if (!premise.formula.is_true())
      text += (text.empty() ? "if    " : "and   ") + to_infix(premise.formula, length) + "\n";
  }
  return text + (text.empty() ? "" : "then  ") + to_infix(goal.conclusion, 2 * length);
}

}  // namespace

Facts with(Facts facts, Fact fact) {
  facts.push_back(std::move(fact));
  return facts;
}

Formula conjunction_of(const Facts& facts) {
  std::vector<Formula> parts;
  parts.reserve(facts.size());
  for (const Fact& fact : facts) parts.push_back(fact.formula);
  return all_of(parts);
}

std::optional<Valuation> Prover::prove(const Goal& goal) {
  const Facts failure = with(goal.premises, {"The obligation fails.", !goal.conclusion});
  const Formula query = conjunction_of(failure);
  Obligation obligation{.id = goal.id, .group = goal.group, .span = goal.span, .statement = goal.statement};
  smt::Decision decision = decider_.decide(query);
  switch (decision.answer) {
    case smt::Answer::unsat: obligation.status = Status::proved; break;
    case smt::Answer::unknown:
      obligation.explanation = {"The solver gave no answer within its budget; --budget raises it."};
      break;
    case smt::Answer::sat:
      obligation.status = Status::failed;
      // Small numbers cost many queries, and nobody reads the hundredth failure.
      if (constexpr int explained_well = 12; ++failures_ <= explained_well)
        decision.values = decider_.simplified(query, decision.values);
      if (goal.explain) obligation.explanation = goal.explain(decision.values);
      break;
  }
  if (options_.record == ProofOptions::Record::formulas || options_.second_solver) {
    const std::string script =
        smt::to_smtlib({fmt::format("Obligation {} of {}, line {}.", goal.id, result_.model, goal.span.line),
                        goal.statement, "It holds exactly when the answer is unsat."},
                       failure);
    if (options_.second_solver) cross_check(script, obligation);
    if (options_.record == ProofOptions::Record::formulas) {
      obligation.smtlib = script;
      obligation.formula = in_symbols(goal);
    }
  }
  result_.obligations.push_back(std::move(obligation));
  return decision.answer == smt::Answer::sat ? std::optional(std::move(decision.values)) : std::nullopt;
}

void Prover::cross_check(const std::string& script, Obligation& obligation) const {
  if (obligation.status == Status::unknown) return;
  const smt::SecondSolver& second = options_.second_solver.value();
  const smt::Answer answer = second.check(script, context_.stop());
  if (answer == (obligation.status == Status::proved ? smt::Answer::sat : smt::Answer::unsat)) {
    throw Fault(fmt::format("Z3 and {} disagree on the obligation {}", second.version(), obligation.id));
  }
  if (answer == smt::Answer::unknown && obligation.status == Status::proved) {
    obligation.status = Status::unknown;
    obligation.explanation = {"Z3 proved it, but " + second.version() + " gave no answer."};
  }
}

std::optional<Valuation> Prover::example(const Formula& formula) {
  const smt::Decision decision = decider_.decide(formula);
  if (decision.answer != smt::Answer::sat) return std::nullopt;
  return decider_.simplified(formula, decision.values);
}

void Prover::require_some_machines(const ModelCore& model, const Facts& domain) {
  const smt::Answer answer = decider_.decide(conjunction_of(domain)).answer;
  if (answer == smt::Answer::unsat) {
    model.source.fail(model.machines.span,
                      "the model is about no m at all: no whole number of machines from 1 up satisfies this");
  }
  if (answer == smt::Answer::unknown) {
    leave_open({"constants.machines", "constants", model.machines.span,
                "Some number of machines satisfies " + model.machines.text + "."},
               "The solver gave no answer within its budget.");
  }
}

void Prover::require(const ModelCore& model, const Goal& goal) {
  if (goal.conclusion.is_true()) return;
  if (prove(goal)) model.source.fail(goal.span, joined(result_.obligations.back().explanation, " "));
}

void Prover::warn(const ModelCore& model, Span span, std::string message) {
  result_.diagnostics.push_back(model.source.diagnostic(Severity::warning, span, std::move(message)));
}

void Prover::leave_open(const Goal& goal, std::string reason) {
  result_.obligations.push_back(
      {goal.id, goal.group, goal.span, goal.statement, Status::unknown, {std::move(reason)}});
}

}  // namespace coverproof
