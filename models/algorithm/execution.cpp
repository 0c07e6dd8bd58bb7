#include "models/algorithm/execution.h"

#include <fmt/core.h>

namespace coverproof {

namespace {

Rational value_at(const Expression& expression, std::int64_t machines) {
  return evaluate<Rational>(expression, [&](Variable) { return Rational(machines); });
}

void check_divisors(const Algorithm& model, std::int64_t machines) {
  for (const Written<Expression>& divisor : model.divisors) {
    if (value_at(divisor.meaning, machines).sign() == 0)
      model.source.fail(divisor.span, fmt::format("division by zero at m = {}", machines));
  }
}

}  // namespace

Scale::Scale(const Algorithm& model, std::int64_t count) : machines(count) {
  check_divisors(model, count);
  const auto positive = [&](const Written<Expression>& written, std::string_view name) {
    Rational number = value(written.meaning);
    if (number.sign() <= 0) {
      model.source.fail(written.span, fmt::format("the {} must be positive, but it is {} at m = {}", name,
                                                  number.str(), count));
    }
    return number;
  };
  optimum = positive(model.optimum, "optimum");
  level = positive(model.level, "level");
}

Rational Scale::value(const Expression& expression) const {
  return value_at(expression, machines);
}

bool has_positive_optimum(const Algorithm& model, std::int64_t machines) {
  check_divisors(model, machines);
  return value_at(model.optimum.meaning, machines).sign() > 0;
}

bool is_about(const Algorithm& model, std::int64_t machines) {
  const auto lookup = [&](Variable) { return Rational(machines); };
  try {
    return holds(model.machines.meaning, lookup);
  } catch (const DivisionByZero&) {
    model.source.fail(model.machines.span, fmt::format("division by zero at m = {}", machines));
  }
}

std::optional<Rational> weight_of(const Algorithm& model, std::int64_t machines, const Rational& size) {
  const auto lookup = [&](Variable variable) {
    return variable.quantity == Quantity::job_size ? size : Rational(machines);
  };
  std::optional<Rational> weight;
  for (const WeightRow& row : model.weights) {
    if (!holds(row.when.meaning, lookup)) continue;
    if (weight) return std::nullopt;
    weight = evaluate<Rational>(row.weight.meaning, lookup);
  }
  return weight;
}

Execution::Execution(const Algorithm& model, std::int64_t machines, Claims claims)
    : model_(model),
      scale_(model, machines),
      weighs_(claims == Claims::checked || model.rows_mention(Quantity::weight)),
      active_(model.active.size()),
      configuration_(model.start.meaning) {
  if (machines < 1 || machines > schedule_machine_limit) {
    throw InputError("a run takes from 1 machine up to the limit of 10,000,000");
  }
  loads_.resize(machines);
  for (Active& active : active_) active.machine = take_empty_machine();
}

Placement Execution::place(const Rational& size) {
  Placement placement;
  if (phase_ == Phase::final) {
    placement.machine = final_machine(FinalRule::most_loaded);
    loads_[placement.machine] += size;
    return placement;
  }
  placement = choose_row(model_.always, size);
  if (placement.outcome == Placement::Outcome::no_row) placement = choose_row(configuration().rows, size);
  if (placement.outcome == Placement::Outcome::placed) placement.machine = apply(*placement.row, size);
  return placement;
}

Rational Execution::value(Variable variable, const Rational& size) const {
  switch (variable.quantity) {
    case Quantity::job_size: return size;
    case Quantity::load: return loads_[active_[variable.index].machine.value()];
    case Quantity::weight: return active_[variable.index].weight;
    case Quantity::job_count: return active_[variable.index].jobs;
    case Quantity::credit: return credit_;
    default: return scale_.machines;
  }
}

Placement Execution::choose_row(const std::vector<Row>& rows, const Rational& size) const {
  Placement placement{.outcome = Placement::Outcome::no_row};
  for (const Row& row : rows) {
    if (!holds(row.when.meaning, [&](Variable variable) { return value(variable, size); })) continue;
    if (placement.row != nullptr)
      return {.outcome = Placement::Outcome::two_rows, .row = placement.row, .second_row = &row};
    placement = {.row = &row};
  }
  return placement;
}

Rational Execution::weigh(const Rational& size) const {
  if (!weighs_) return {};
  if (const auto weight = weight_of(model_, scale_.machines, size)) return *weight;
  model_.source.fail(model_.weight_span,
                     fmt::format("not exactly one row gives the weight of a job of size {}", size.str()));
}

std::size_t Execution::apply(const Row& row, const Rational& size) {
  const Rational weight = weigh(size);
  std::size_t target = 0;
  for (const Action& action : row.actions.meaning) {
    Active& active = active_[action.machine];
    switch (action.kind) {
      case Action::Kind::put:
        target = active.machine.value();
        loads_[target] += size;
        active.weight += weight;
        ++active.jobs;
        break;
      case Action::Kind::put_fresh: {
        const std::optional<std::size_t> fresh = take_empty_machine();
        target = fresh ? *fresh : final_machine(model_.final_rule.meaning);
        loads_[target] += size;
        if (fresh) close(target, weight, row);
        break;
      }
      case Action::Kind::swap: std::swap(active, active_[action.other]); break;
      case Action::Kind::close:
        close(active.machine.value(), active.weight, row);
        active = {.machine = take_empty_machine()};
        break;
    }
  }
  configuration_ = row.next.value_or(configuration_);
  return target;
}

std::optional<std::size_t> Execution::take_empty_machine() {
  if (used_ < loads_.size()) return used_++;
  phase_ = Phase::final;
  return std::nullopt;
}

void Execution::close(std::size_t machine, const Rational& weight, const Row& row) {
  if (weighs_) credit_ += scale_.value(model_.closed_claim.meaning) - weight;
  if (loads_[machine] < scale_.level && closed_uncovered_ == nullptr) closed_uncovered_ = &row;
}

std::size_t Execution::final_machine(FinalRule rule) {
  std::optional<std::size_t> chosen;
  for (const Active& active : active_) {
    if (!active.machine || loads_[*active.machine] >= scale_.level) continue;
    const Rational& load = loads_[*active.machine];
    if (!chosen || (rule == FinalRule::least_loaded ? load < loads_[*chosen] : load > loads_[*chosen])) {
      chosen = active.machine;
    }
  }
  if (chosen) return *chosen;
  // The job may go anywhere. The most loaded machine takes it, and so stays the most loaded.
  if (!overflow_machine_) overflow_machine_ = std::ranges::max_element(loads_) - loads_.begin();
  return *overflow_machine_;
}

std::optional<BrokenClaim> Execution::broken_claim() const {
  if (closed_uncovered_ != nullptr)
    return BrokenClaim{closed_uncovered_->line(), "a machine was closed before it was covered"};
  if (phase_ == Phase::final) return std::nullopt;
  const Rational bound = scale_.value(model_.closed_claim.meaning);
  Rational covered_excess = -credit_;
  Rational open_weight;
  for (const Active& active : active_) {
    if (loads_[active.machine.value()] >= scale_.level) {
      covered_excess += active.weight - bound;
    } else {
      open_weight += active.weight;
    }
  }
  if (const Rational excess = std::max(-credit_, covered_excess); excess.sign() > 0) {
    return BrokenClaim{model_.closed_claim.span.line,
                       fmt::format("the {} machines weigh {} more than an average of {} allows",
                                   credit_.sign() < 0 ? "closed" : "covered", excess.str(), bound.str())};
  }
  if (const auto& claim = model_.open_claim;
      claim && !compare(open_weight, claim->relation, scale_.value(claim->bound.meaning))) {
    return BrokenClaim{claim->bound.span.line, "the uncovered machines together weigh " + open_weight.str()};
  }
  const Written<Condition>& invariant = configuration().invariant;
  if (!holds(invariant.meaning, [&](Variable variable) { return value(variable, {}); })) {
    return BrokenClaim{invariant.span.line,
                       fmt::format("{} is entered, but {} is false", configuration().name, invariant.text)};
  }
  return std::nullopt;
}

}  // namespace coverproof
