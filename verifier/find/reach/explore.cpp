// The reachable states as a union of polyhedra. It ends for most tables, because loads start again from zero,
// a machine takes only so many jobs that are not tiny, and a state with more credit is not new.

#include "verifier/find/reach/explore.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <set>
#include <tuple>

namespace coverproof::infer {
namespace {

// After so many new sets in one place, the search gives up exactness to come to an end.
constexpr std::int64_t patience = 40;
// No index of a model is as high.
constexpr std::size_t earlier_mark = 1U << 20;

Variable earlier(Variable variable) {
  variable.index += earlier_mark;
  return variable;
}

bool is_of_state(Variable variable) {
  return variable.index < earlier_mark && variable.quantity != Quantity::job_size;
}

// `variable` is `value`, or is less harmful.
Region no_worse(Variable variable, int harm, const Linear& value) {
  return harm == 0 ? equal(variable, value) : Region{{Rational(harm) * (variable - value)}};
}

Region of_state(Region region) {
  std::optional<Region> projected = project(std::move(region), is_of_state);
  if (!projected) throw OutOfReach{"the sets of reachable states grow too intricate"};
  return std::move(*projected);
}

// A face such as `L(a) < 7 * previous` counts how often a row was taken, and is one of an endless series. It
// gives way to bounds on its variables, and on their sums and differences.
Polyhedron blunted(Polyhedron states, const Rational& level) {
  constexpr int steepest = 3;
  const Rational rounding(1, 100);
  const auto is_steep = [](const Constraint& face) {
    std::vector<Rational> sizes;
    for (const auto& term : face.form.terms()) sizes.push_back(term.second.sign() * term.second);
    return std::ranges::max(sizes) > steepest * std::ranges::min(sizes);
  };
  if (std::ranges::none_of(states.constraints(), is_steep)) return states;
  Region faces;
  const auto bound = [&](const Linear& direction) {
    for (const Linear& way : {direction, -direction}) {
      const std::optional<Nearly> top = states.maximum(way);
      if (!top) continue;
      const Nearly end{top->value / level};
      const Rational round = level * simplest_between(end, end + Nearly{rounding});
      faces.push_back({way - round, *top < Nearly{round}});
    }
  };
  std::set<Variable> variables;
  for (const Constraint& face : states.constraints()) {
    if (!is_steep(face)) faces.push_back(face);
    for (const auto& term : is_steep(face) ? face.form.terms() : Linear::Terms())
      variables.insert(term.first);
  }
  for (const Variable one : variables) {
    bound(one);
    for (const Variable other : variables) {
      if (other >= one) break;
      bound(one + other);
      bound(one - other);
    }
  }
  return Polyhedron(of_state(std::move(faces)));
}

class Explorer {
 public:
  Explorer(System& system, const Trial& trial, Effort& effort)
      : system_(system), trial_(trial), effort_(effort), starts_(system.starts()) {
    for (const Trial::Band& band : trial.bands) {
      Trial::Band& known = bands_.emplace_back(Trial::Band{with(band.where, trial.numbers)});
      for (const auto& [weight, value] : band.weights) known.weights[weight] = value.with(trial.numbers);
    }
  }

  Exploration run() {
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      Region region = starts_[i].counts;
      for (const auto& [variable, value] : starts_[i].values)
        region = region & no_worse(variable, system_.harm_of(variable), value.with(trial_.numbers));
      add({starts_[i].place, Polyhedron(of_state(region)), i});
    }
    while (!pending_.empty() && result_.findings.empty() && effort_.left > 0) {
      const std::size_t next = std::get<2>(pending_.extract(pending_.begin()).value());
      expand(next);
    }
    result_.is_complete = pending_.empty() && result_.findings.empty();
    for (Node& node : nodes_) {
      if (!node.is_outgrown && node.place.configuration)
        result_.reached.push_back({node.place, std::move(node.states)});
    }
    return std::move(result_);
  }

 private:
  struct Node {
    Place place;
    Polyhedron states;
    /// Of the node before, or else of the start.
    std::size_t origin = 0;
    std::optional<Path::Step> step;
    std::int64_t turns = 0;
    std::int64_t depth = 0;
    bool is_outgrown = false;
  };

  void expand(std::size_t index) {
    const Node& node = nodes_[index];
    if (node.is_outgrown) return;
    for (const Move& move : system_.moves(node.place)) {
      effort_.stop.poll();
      const Region guard = with(move.guard, trial_.numbers);
      Simplex taken = node.states.simplex();
      if (!taken.add(guard)) continue;
      for (std::size_t band = 0; band < bands_.size() && result_.findings.empty(); ++band) {
        if (!taken.allows(bands_[band].taken_by(move))) continue;
        const std::int64_t faces = std::ssize(node.states.constraints());
        effort_.left -= faces * faces;
        const bool turns = move.closes > 0 || move.to.configuration != node.place.configuration;
        Polyhedron states = image(node.states.constraints() & guard, move, bands_[band]);
        if (arrivals_[move.to] > patience)
          states = blunted(std::move(states), system_.level().with(trial_.numbers).constant());
        add({move.to, loosened(move.to, std::move(states)), index, Path::Step{&move, band},
             node.turns + (turns ? 1 : 0), node.depth + 1});
      }
    }
  }

  Polyhedron image(const Region& before, const Move& move, const Trial::Band& band) const {
    Substitution renamed;
    for (const auto& entry : move.next) renamed[entry.first] = earlier(entry.first);
    Region region = with(before, renamed) & band.taken_by(move);
    for (const auto& [variable, value] : move.next)
      region = std::move(region) & no_worse(variable, system_.harm_of(variable),
                                            value.with(band.weights).with(trial_.numbers).with(renamed));
    return Polyhedron(of_state(std::move(region)));
  }

  // Adds states that would otherwise be reached one step at a time, without end.
  Polyhedron loosened(const Place& place, Polyhedron states) const {
    const std::size_t active = system_.model().active.size();
    const bool is_won =
        std::popcount(place.covered) == static_cast<int>(active) && states.implies(at_most(empty_count, {}));
    const auto is_past_horizon = [&](Variable count) {
      const std::optional<Rational> horizon = system_.horizon(count.quantity);
      return horizon && states.implies(below(*horizon, count));
    };
    Substitution renamed;
    Region rays;
    const auto let_grow = [&](Variable variable, int direction) {
      renamed[variable] = earlier(variable);
      rays.push_back({Rational(direction) * (earlier(variable) - variable)});
    };
    if (system_.counting() == Counting::exact && !system_.range().most && is_past_horizon(closed_count))
      let_grow(closed_count, 1);
    for (std::size_t i = 0; i < active; ++i) {
      if (is_won) let_grow(load_on(i), 1);
      if (system_.keeps_job_counts() && (is_won || is_past_horizon(jobs_on(i)))) let_grow(jobs_on(i), 1);
    }
    for (std::size_t k = 0; k < system_.weight_count(); ++k) {
      if (system_.claims_closed(k)) continue;
      for (std::size_t i = 0; i < active; ++i) {
        if (is_won || is_given_up(states, weight_on(i, k), k)) let_grow(weight_on(i, k), 1);
      }
      if (trial_.must_pay_for_cycles && is_given_up(states, -credit_of(k), k)) let_grow(credit_of(k), -1);
    }
    if (rays.empty()) return states;
    return Polyhedron(of_state(with(states.constraints(), renamed) & rays));
  }

  // One of several weights may grow without bound where the others rule out the endings.
  bool is_given_up(const Polyhedron& states, const Linear& burden, std::size_t weight) const {
    const Rational machines = std::ssize(system_.model().active) + 1;
    return system_.weight_count() > 1 &&
           !states.implies(at_most(burden, machines * trial_.numbers.at(optimal_of(weight))));
  }

  void add(Node node) {
    std::vector<std::size_t>& known = by_place_[node.place];
    effort_.left -= std::ssize(known) * std::ssize(node.states.constraints()) / 4;
    std::vector<const Polyhedron*> others;
    others.reserve(known.size());
    for (const std::size_t other : known) others.push_back(&nodes_[other].states);
    if (node.states.is_covered_by(others)) return;
    std::erase_if(known, [&](std::size_t other) {
      return nodes_[other].is_outgrown = node.states.contains(nodes_[other].states);
    });
    known.push_back(nodes_.size());
    ++arrivals_[node.place];
    // Jobs that only fill machines come first, since what they reach outgrows what was there.
    pending_.emplace(node.turns, node.depth, nodes_.size());
    nodes_.push_back(std::move(node));
    meet_hazards(nodes_.back());
    if (result_.findings.empty() && trial_.must_pay_for_cycles && keeps_losing_credit(nodes_.back()))
      result_.findings = follow(system_, trial_, path_to(nodes_.back(), nullptr));
  }

  void meet_hazards(const Node& node) {
    for (const Hazard& hazard : system_.hazards(node.place)) {
      if (!result_.findings.empty()) return;
      Region region = with(hazard.region, trial_.numbers);
      if (hazard.kind == Hazard::Kind::ending) region = region & system_.too_heavy({}, trial_.numbers);
      if (node.states.simplex().allows(region))
        result_.findings = follow(system_, trial_, path_to(node, &hazard));
    }
  }

  // The run has twice been in this place before, each time with more credit by every weight.
  bool keeps_losing_credit(const Node& last) const {
    if (!last.step || last.step->move->closes == 0 || !last.place.configuration) return false;
    int losses = 0;
    const Node* poorer = &last;
    for (const Node* node = &last; node->step && losses < 2;) {
      node = &nodes_[node->origin];
      bool is_richer = node->place == last.place;
      for (std::size_t k = 0; k < system_.weight_count() && is_richer; ++k) {
        const std::optional<Nearly> debt = poorer->states.maximum(-credit_of(k));
        is_richer = !debt || node->states.implies(below(-credit_of(k), debt->value));
      }
      if (!is_richer) continue;
      poorer = node;
      ++losses;
    }
    return losses == 2;
  }

  Path path_to(const Node& last, const Hazard* hazard) const {
    Path path{.hazard = hazard};
    const Node* node = &last;
    for (; node->step; node = &nodes_[node->origin]) path.steps.push_back(*node->step);
    std::ranges::reverse(path.steps);
    path.start = starts_[node->origin];
    return path;
  }

  System& system_;
  const Trial& trial_;
  Effort& effort_;
  std::vector<System::Start> starts_;
  /// In numbers.
  std::vector<Trial::Band> bands_;
  std::deque<Node> nodes_;
  std::map<Place, std::vector<std::size_t>> by_place_;
  std::map<Place, std::int64_t> arrivals_;
  std::set<std::tuple<std::int64_t, std::int64_t, std::size_t>> pending_;
  Exploration result_;
};

}  // namespace

Exploration explore(System& system, const Trial& trial, Effort& effort) {
  return Explorer(system, trial, effort).run();
}

}  // namespace coverproof::infer
