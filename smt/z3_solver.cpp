// The only file that sees Z3.

#include <z3++.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "models/base/errors.h"
#include "smt/solver.h"

namespace coverproof::smt {

struct Context::State {
  using Clock = std::chrono::steady_clock;

  explicit State(const Stop& when)
      : stop(when), watchdog([this](const std::stop_token& token) { watch(token); }) {}

  // Z3 cannot poll our stop flag, so a thread interrupts it.
  void watch(const std::stop_token& token) {
    // Some nonlinear routines do not count against the budget. This backstop keeps them from hanging a run.
    constexpr auto longest_check = std::chrono::seconds(60);
    std::unique_lock lock(mutex);
    while (!token.stop_requested()) {
      wake.wait_for(lock, token, std::chrono::milliseconds(10), [] { return false; });
      if (!check_began || (!stop.reason() && Clock::now() - *check_began < longest_check)) continue;
      unusable = true;
      z3.interrupt();
    }
  }

  void set_check_began(std::optional<Clock::time_point> time) {
    const std::lock_guard lock(mutex);
    check_began = time;
  }

  Stop stop;
  z3::context z3;
  std::mutex mutex;
  std::condition_variable_any wake;
  std::optional<Clock::time_point> check_began;
  /// After an interruption or a failed pop, a solver may hold other assertions than we think.
  /// Every later answer is then `unknown`.
  std::atomic<bool> unusable = false;
  std::jthread watchdog;
};

Context::Context(const Stop& stop) : state_(std::make_unique<State>(stop)) {}

Context::~Context() = default;

const Stop& Context::stop() const {
  return state_->stop;
}

std::string Context::solver_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return "Z3 " + std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(build);
}

struct Solver::State {
  State(Context::State& owner, Engine engine)
      : context(owner),
        z3(owner.z3),
        solver(engine != Engine::real_polynomials ? z3::solver(z3, z3::solver::simple())
                                                  : z3::tactic(z3, "qfnra-nlsat").mk_solver()) {}

  template <class Call>
  auto guarded(Call call) {
    context.stop.poll();
    try {
      return call();
    } catch (const z3::exception& error) {
      context.stop.poll();
      throw Fault(std::string("Z3 failed: ") + error.msg());
    }
  }

  z3::expr translate(const NodePointer& node) {
    if (const auto found = places.find(node.get()); found != places.end())
      return translated[found->second].second;
    z3::expr expression = node->operands.empty() ? leaf(node) : operation(*node);
    places.emplace(node.get(), translated.size());
    translated.emplace_back(node, expression);
    return expression;
  }

  // Numbers cross only as canonical text: Z3's overloads for C++ numbers round or truncate.
  z3::expr leaf(const NodePointer& node) {
    if (node->op == Operator::constant) {
      if (node->sort == Sort::boolean) return z3.bool_val(node->value == 1);
      const std::string text = node->value.str();
      return node->sort == Sort::integer ? z3.int_val(text.c_str()) : z3.real_val(text.c_str());
    }
    const z3::sort sort = node->sort == Sort::boolean   ? z3.bool_sort()
                          : node->sort == Sort::integer ? z3.int_sort()
                                                        : z3.real_sort();
    variables.push_back(node);
    return z3.constant(z3.int_symbol(static_cast<int>(variables.size())), sort);
  }

  z3::expr operation(const Node& node) {
    const bool over_reals =
        node.sort == Sort::real || std::ranges::any_of(node.operands, [](const NodePointer& operand) {
          return operand->sort == Sort::real;
        });
    z3::expr_vector operands(z3);
    for (const NodePointer& operand : node.operands) {
      if (!over_reals || operand->sort != Sort::integer) {
        operands.push_back(translate(operand));
      } else if (operand->op == Operator::constant) {
        operands.push_back(z3.real_val(operand->value.str().c_str()));
      } else {
        operands.push_back(z3::to_real(translate(operand)));
      }
    }
    switch (node.op) {
      case Operator::sum: return z3::sum(operands);
      case Operator::product: return operands[0] * operands[1];
      case Operator::quotient: return operands[0] / operands[1];
      case Operator::choice: return z3::ite(operands[0], operands[1], operands[2]);
      case Operator::less: return operands[0] < operands[1];
      case Operator::at_most: return operands[0] <= operands[1];
      case Operator::equal: return operands[0] == operands[1];
      case Operator::negation: return !operands[0];
      case Operator::conjunction: return z3::mk_and(operands);
      default: return z3::mk_or(operands);
    }
  }

  Rational number(const z3::expr& value) const {
    if (value.is_bool()) return value.is_true() ? 1 : 0;
    constexpr unsigned decimals = 20;
    const z3::expr rational = value.is_algebraic() ? value.algebraic_lower(decimals) : value;
    return Rational::from_canonical(Z3_get_numeral_string(z3, rational));
  }

  Context::State& context;
  z3::context& z3;
  z3::solver solver;
  /// Z3 reuses the ids of freed terms, and its search depends on them. So terms are kept in a list, and freed
  /// in its order: the order of a table keyed by address would change from run to run.
  std::vector<std::pair<NodePointer, z3::expr>> translated;
  std::unordered_map<const Node*, std::size_t> places;
  std::vector<NodePointer> variables;
};

Solver::Solver(Context& context, Budget budget, Engine engine)
    : state_(std::make_unique<State>(*context.state_, engine)) {
  z3::params parameters(state_->z3);
  parameters.set("rlimit", static_cast<unsigned>(budget));
  // Z3 would swallow the signal.
  parameters.set("ctrl_c", false);
  if (engine == Engine::simplex) {
    parameters.set("arith.solver", 2U);
    parameters.set("relevancy", 0U);
  }
  state_->solver.set(parameters);
}

Solver::~Solver() = default;

void Solver::add(const Formula& formula) {
  if (formula.is_true() || state_->context.unusable) return;
  state_->guarded([&] { state_->solver.add(state_->translate(formula.node())); });
}

Answer Solver::check() {
  return state_->guarded([&] {
    if (state_->context.unusable) return Answer::unknown;
    state_->context.set_check_began(Context::State::Clock::now());
    const Z3_lbool result = Z3_solver_check(state_->z3, state_->solver);
    const bool failed = Z3_get_error_code(state_->z3) != Z3_OK;
    state_->context.set_check_began(std::nullopt);
    state_->context.stop.poll();
    if (failed || state_->context.unusable || result == Z3_L_UNDEF) return Answer::unknown;
    return result == Z3_L_TRUE ? Answer::sat : Answer::unsat;
  });
}

Answer Solver::check_with(const Formula& formula) {
  if (formula.is_false()) return Answer::unsat;
  const Scope scope(*this);
  add(formula);
  return check();
}

Valuation Solver::valuation() {
  return state_->guarded([&] {
    const z3::model model = state_->solver.get_model();
    Valuation values;
    for (const NodePointer& variable : state_->variables) {
      values.set(variable, state_->number(model.eval(state_->translate(variable), true)));
    }
    return values;
  });
}

std::uint64_t Solver::spent() {
  const z3::stats statistics = state_->solver.statistics();
  for (unsigned i = 0; i < statistics.size(); ++i) {
    if (statistics.key(i) != "rlimit count") continue;
    return statistics.is_uint(i) ? statistics.uint_value(i)
                                 : static_cast<std::uint64_t>(statistics.double_value(i));
  }
  return 0;
}

Solver::Scope::Scope(Solver& solver)
    : solver_(solver),
      translated_(solver.state_->translated.size()),
      variables_(solver.state_->variables.size()) {
  if (!solver_.state_->context.unusable) solver_.state_->guarded([&] { solver_.state_->solver.push(); });
}

Solver::Scope::~Scope() {
  State& state = *solver_.state_;
  if (!state.context.unusable) {
    Z3_solver_pop(state.z3, state.solver, 1);
    if (Z3_get_error_code(state.z3) != Z3_OK) state.context.unusable = true;
  }
  for (; state.translated.size() > translated_; state.translated.pop_back()) {
    state.places.erase(state.translated.back().first.get());
  }
  state.variables.resize(variables_);
}

}  // namespace coverproof::smt
