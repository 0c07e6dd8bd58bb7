#include "verifier/coq/hints/plans.h"

#include <map>

#include "verifier/coq/hints/encoding.h"
#include "verifier/coq/hints/search.h"

namespace coverproof::coq {
namespace {

// Values of m that may get a hint of their own, before one hint serves all larger ones.
constexpr std::int64_t single_value_limit = 4095;

class Planner {
 public:
  Planner(Rational least, const Stop& stop)
      : least_(std::move(least)), stop_(stop), with_unknown_({}, stop) {}

  void write_plan(const Goal& goal, Bytes& bytes) {
    if (const Normaliser::Normal normal = with_unknown_.negation_of(goal.formula); normal.is_exact) {
      bytes.add(0);
      bytes.append(hint_for(goal, normal.fact, {}).value());
      return;
    }
    Bytes singles;
    for (std::int64_t count = 0; count <= single_value_limit; ++count) {
      const Rational machines = least_ + count;
      if (is_worth_trying_onwards(count)) {
        const Normaliser::Normal normal = normaliser({machines, 1}).negation_of(goal.formula);
        if (const auto onwards = normal.is_exact ? hint_for(goal, normal.fact, machines) : std::nullopt) {
          bytes.add(count + 1);
          bytes.append(singles);
          bytes.append(*onwards);
          return;
        }
      }
      singles.append(hint_for(goal, normaliser({machines}).negation_of(goal.formula).fact, {}).value());
    }
    throw NoHint{goal.subject};
  }

 private:
  // After 0, 1, 3, 7, ... single values, since polynomials cost far more than numbers.
  static bool is_worth_trying_onwards(std::int64_t count) { return (count & (count + 1)) == 0; }

  Normaliser& normaliser(const std::vector<Rational>& machines) {
    return normalisers_.try_emplace(machines, Polynomial(machines), stop_).first->second;
  }

  // Nothing only if t occurs, and has to start higher.
  std::optional<Bytes> hint_for(const Goal& goal, const Fact::Pointer& negated, const Rational& least) const {
    Items items(negated);
    const std::optional<Hint> hint = find_hint(items, stop_);
    if (!hint) throw NoHint{goal.subject};
    return encoded(*hint, items, least);
  }

  Rational least_;
  const Stop& stop_;
  Normaliser with_unknown_;
  std::map<std::vector<Rational>, Normaliser> normalisers_;
};

}  // namespace

Bytes find_plans(const Model& model, const Stop& stop) {
  const std::vector<Goal> goals = obligations_of(model);
  Planner planner(model.proposition.least_machines, stop);
  Bytes bytes;
  bytes.add(goals.size());
  for (const Goal& goal : goals) planner.write_plan(goal, bytes);
  return bytes;
}

}  // namespace coverproof::coq
