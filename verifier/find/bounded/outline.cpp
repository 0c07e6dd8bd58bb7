// Most paths through a table differ only in how many small jobs wait between two rows that change something.
// Here all of those are one path: the waiting jobs become fluid, and only the last one on each machine
// is held to its row's conditions. Fluid serves an offline schedule at least as well as the jobs would.

#include "verifier/find/bounded/outline.h"

#include "smt/small_values.h"
#include "verifier/check/replay/replay.h"
#include "verifier/find/bounded/promise.h"

namespace coverproof::bounded {
namespace {

/// What an offline schedule has to work with.
struct Material {
  std::int64_t rows = 0;
  std::vector<Term> jobs;
  std::vector<Term> fluid;
  Weighing weighing;
  /// For each job, how many amounts of fluid came before it.
  std::vector<std::size_t> fluid_before;
};

// The jobs in order with the fluid cut to fit, if the algorithm really fails on them.
std::optional<Counterexample> realized(const Unrolling& unrolling, const Material& material,
                                       const Promise& promise, const smt::Valuation& values) {
  const Scale& scale = unrolling.scale();
  const Assignment whole_jobs = promise.assignment(values);
  std::vector<Rational> missing(scale.machines, scale.optimum);
  for (std::size_t job = 0; job < whole_jobs.size(); ++job)
    missing[whole_jobs[job]] -= values(material.jobs[job]);
  std::vector<Rational> jobs;
  Assignment offline;
  const auto send = [&](const Rational& size, std::size_t machine) {
    if (size.sign() <= 0) return;
    jobs.push_back(size);
    offline.push_back(machine);
  };
  std::size_t poured = 0;
  for (std::size_t job = 0; job <= whole_jobs.size(); ++job) {
    for (; poured < (job < whole_jobs.size() ? material.fluid_before[job] : material.fluid.size());
         ++poured) {
      Rational left = values(material.fluid[poured]);
      for (std::size_t machine = 0; machine < missing.size(); ++machine) {
        const Rational piece = std::clamp(missing[machine], Rational(), left);
        send(piece, machine);
        missing[machine] -= piece;
        left -= piece;
      }
      send(left, 0);
    }
    if (job < whole_jobs.size()) send(values(material.jobs[job]), whole_jobs[job]);
  }
  Execution execution(unrolling.model(), scale.machines);
  const auto is_placed = [&](const Rational& job) {
    return execution.place(job).outcome == Placement::Outcome::placed;
  };
  if (!std::ranges::all_of(jobs, is_placed) || std::ranges::min(execution.loads()) >= scale.level)
    return std::nullopt;
  return replay(unrolling.model(), scale.machines, Failure::uncovered, std::move(jobs), std::move(offline));
}

class Outliner {
 public:
  /// With `Aim::run`, `draw` throws the first `Counterexample` that it can make.
  enum class Aim { outline, run };

  Outliner(const Unrolling& unrolling, const SearchedBound& bound, MeteredSolver& meter, Aim aim)
      : unrolling_(unrolling), bound_(bound), meter_(meter), solver_(meter.solver()), aim_(aim) {
    // Most tables have exactly one row for any loads at all, which settles the question for every path at
    // once.
    const smt::Solver::Scope scope(solver_);
    Path anywhere = unrolling.start();
    for (Path::Active& active : anywhere.active)
      active = {true, any_size("load"), Term::real("weight"), Term::real("count")};
    const Term job = any_size("p");
    for (std::size_t i = 0; i < unrolling.model().configurations.size(); ++i) {
      anywhere.configuration = ConfigId(i);
      can_stick_.push_back(may_hold_with(unrolling.is_stuck(anywhere, job)));
    }
  }

  Outline draw(Path path, Material material) {
    Outline outline;
    const smt::Solver::Scope scope(solver_);
    if (path.phase == Phase::final) {
      add_final_phase(path, material);
      if (may_end_uncovered(path, material)) outline.to_uncovered = 0;
      return outline;
    }
    const bool leading_in = material.rows < bound_.lead_in;
    if (!leading_in) {
      add_waiting_jobs(path, material);
      if (may_end_uncovered(path, material)) outline.to_uncovered = 0;
    }
    if (material.rows == bound_.jobs) return outline;

    const Term job = leading_in ? Term(unrolling_.scale().optimum) : any_size("p");
    if (can_stick_[path.configuration] && may_hold_with(unrolling_.is_stuck(path, job))) outline.to_stuck = 0;
    ++material.rows;
    if (!leading_in) add_job(material, job);
    // The `always` rows come last: they tend to take huge jobs, which waste nothing.
    std::vector<Unrolling::Option> options = unrolling_.options(path, job);
    std::ranges::reverse(options);
    for (const auto& [row, guard] : options) {
      if (guard.is_false() || (!leading_in && is_waiting(*row, path.configuration))) continue;
      const smt::Solver::Scope row_scope(solver_);
      solver_.add(guard);
      if (!guard.is_true() && !meter_.may_hold()) continue;
      Outline below = draw(unrolling_.after(path, *row, job), material);
      if (std::min(below.to_uncovered, below.to_stuck) >= Outline::never) continue;
      outline.to_uncovered = std::min(outline.to_uncovered, below.to_uncovered + 1);
      outline.to_stuck = std::min(outline.to_stuck, below.to_stuck + 1);
      outline.next[row] = std::make_unique<Outline>(std::move(below));
    }
    return outline;
  }

 private:
  Term any_size(std::string label) {
    Term size = Term::real(std::move(label));
    solver_.add(size >= 0);
    return size;
  }

  void add_job(Material& material, const Term& job) {
    material.jobs.push_back(job);
    material.fluid_before.push_back(material.fluid.size());
    solver_.add(material.weighing.add_job(job));
  }

  Term add_fluid(Material& material) {
    Term amount = material.fluid.emplace_back(any_size("fluid"));
    solver_.add(material.weighing.add_fluid(amount));
    return amount;
  }

  bool may_hold_with(const Formula& formula) {
    if (formula.is_false()) return false;
    const smt::Solver::Scope scope(solver_);
    solver_.add(formula);
    return meter_.may_hold();
  }

  // Any load from `from` up to `to`. Weights and counts are left free, which only adds runs.
  Path::Active any_stage(const Term& from, const Term& to) {
    const Term load = Term::real("load");
    solver_.add(load >= from && load <= to);
    return {true, load, Term::real("weight"), Term::real("count")};
  }

  void add_waiting_jobs(Path& path, Material& material) {
    const Algorithm& model = unrolling_.model();
    std::map<std::size_t, Term> amounts;
    for (const std::vector<Row>* rows : {&model.always, &model.configurations[path.configuration].rows}) {
      for (const Row& row : *rows) {
        const std::size_t machine = row.actions.meaning[0].machine;
        if (is_waiting(row, path.configuration) && !amounts.contains(machine))
          amounts.emplace(machine, add_fluid(material));
      }
    }
    const Path before = path;
    for (const auto& [machine, amount] : amounts) {
      path.active[machine] = {true, before.active[machine].load + amount, Term::real("weight"),
                              Term::real("count")};
    }
    for (const auto& [machine, amount] : amounts) {
      const Term last = any_size("last");
      Path then = path;
      for (const auto& other : amounts)
        then.active[other.first] = any_stage(before.active[other.first].load, path.active[other.first].load);
      const Path::Active& was = before.active[machine];
      const Path::Active& is = path.active[machine];
      std::vector<Formula> ways = {all_of({amount == 0, is.weight == was.weight, is.count == was.count})};
      const Formula ends_the_wait =
          all_of({then.active[machine].load + last == is.load, then.active[machine].count + 1 == is.count,
                  is.count >= was.count + 1});
      for (const auto& [row, guard] : unrolling_.options(then, last)) {
        if (is_waiting(*row, path.configuration) && row->actions.meaning[0].machine == machine)
          ways.push_back(ends_the_wait && guard);
      }
      solver_.add(any_of(ways));
    }
  }

  // While a machine stays uncovered, each active one takes fluid below the level and then at most one job.
  // Once all of them are covered, only a machine that was closed short can fail, and any amount may follow.
  void add_final_phase(Path& path, Material& material) {
    const Rational& level = unrolling_.scale().level;
    for (Path::Active& active : path.active) {
      if (!active.exists) continue;
      const Term amount = add_fluid(material);
      const Term last = any_size("last");
      add_job(material, last);
      const Term end = active.load + amount + last;
      solver_.add((amount == 0 && last == 0) ||
                  (active.load + amount < level && (last == 0 || end >= level)));
      active.load = end;
    }
    if (!path.closed_short.is_false()) solver_.add(path.closed_short || add_fluid(material) <= 0);
  }

  bool may_end_uncovered(const Path& path, const Material& material) {
    const Scale& scale = unrolling_.scale();
    const smt::Solver::Scope scope(solver_);
    const std::int64_t machines = scale.machines - std::min(bound_.lead_in, material.rows);
    solver_.add(unrolling_.ends_uncovered(path, sum_of(material.jobs) + sum_of(material.fluid)));
    solver_.add(material.weighing.is_enough(machines));
    if (!meter_.may_hold()) return false;
    Promise promise(scale, machines, material.jobs, material.fluid);
    solver_.add(promise.has_schedule());
    const smt::Answer answer = meter_.check();
    if (answer == smt::Answer::sat && aim_ == Aim::run) throw_if_real(material, promise);
    return answer != smt::Answer::unsat;
  }

  void throw_if_real(const Material& material, const Promise& promise) {
    const smt::Valuation values = solver_.valuation();
    std::optional<Counterexample> run = realized(unrolling_, material, promise, values);
    if (!run) return;
    smt::SmallValues small(
        solver_,
        [&] {
          return meter_.check() == smt::Answer::sat ? std::optional(solver_.valuation()) : std::nullopt;
        },
        values);
    try {
      // With no volume to spare, the true optimum is the promised one.
      const Scale& scale = unrolling_.scale();
      small.prefer(sum_of(material.jobs) + sum_of(material.fluid) == scale.optimum * scale.machines);
      std::vector<Term> parts = material.jobs;
      parts.insert(parts.end(), material.fluid.begin(), material.fluid.end());
      small.round(parts);
    } catch (const OutOfBudget&) {  // The values so far will do.
    }
    throw realized(unrolling_, material, promise, small.values()).value_or(*run);
  }

  const Unrolling& unrolling_;
  const SearchedBound& bound_;
  MeteredSolver& meter_;
  smt::Solver& solver_;
  Aim aim_;
  std::vector<bool> can_stick_;
};

}  // namespace

bool is_waiting(const Row& row, ConfigId configuration) {
  const std::vector<Action>& actions = row.actions.meaning;
  return actions.size() == 1 && actions[0].kind == Action::Kind::put &&
         row.next.value_or(configuration) == configuration;
}

Outline draw_outline(const Unrolling& unrolling, const SearchedBound& bound, MeteredSolver& meter) {
  return Outliner(unrolling, bound, meter, Outliner::Aim::outline)
      .draw(unrolling.start(), {.weighing = Weighing(unrolling.scale())});
}

std::optional<Counterexample> find_run_from_outline(const Unrolling& unrolling, MeteredSolver& meter) {
  const std::int64_t machines = unrolling.scale().machines;
  const SearchedBound bound{machines, 3 * machines + 3};
  try {
    Outliner(unrolling, bound, meter, Outliner::Aim::run)
        .draw(unrolling.start(), {.weighing = Weighing(unrolling.scale())});
  } catch (const Counterexample& run) {
    return run;
  } catch (const OutOfBudget&) {  // Nothing was found in time.
  }
  return std::nullopt;
}

}  // namespace coverproof::bounded
