#include "tests/campaign/campaign.h"
#include "verifier/app/driver/match.h"
#include "verifier/app/driver/verify.h"
#include "verifier/find/bounded/bounded.h"

namespace coverproof::campaign {
namespace {

// Cuts each offline machine into a few jobs, often at or just beside a simple fraction of the level, and
// shuffles them.
std::vector<Rational> promised_instance(const Scale& scale, std::mt19937& random) {
  const auto below = [&](std::int64_t bound) { return static_cast<std::int64_t>(random() % bound); };
  std::vector<Rational> jobs;
  for (std::int64_t machine = 0; machine < scale.machines; ++machine) {
    Rational left = scale.optimum;
    for (std::int64_t cuts = below(4); cuts > 0; --cuts) {
      const Rational job =
          std::clamp(scale.level * Rational(below(13), 12) + Rational(below(3) - 1, 2000), Rational(), left);
      jobs.push_back(job);
      left -= job;
    }
    jobs.push_back(left);
  }
  for (std::size_t i = jobs.size(); i > 1; --i) std::swap(jobs[i - 1], jobs[random() % i]);
  return jobs;
}

enum class Trouble { none, false_claim, failure };

Trouble trouble_in(const Algorithm& model, std::int64_t machines, const std::vector<Rational>& jobs,
                   Execution::Claims claims) {
  Execution execution(model, machines, claims);
  for (const Rational& job : jobs) {
    if (claims == Execution::Claims::checked && execution.broken_claim()) return Trouble::false_claim;
    if (execution.place(job).outcome != Placement::Outcome::placed) return Trouble::failure;
  }
  if (claims == Execution::Claims::checked && execution.broken_claim()) return Trouble::false_claim;
  return std::ranges::min(execution.loads()) < execution.scale().level ? Trouble::failure : Trouble::none;
}

std::optional<std::string> doubt_algorithm(const Verification& result, std::mt19937& random) {
  const Algorithm& model = *result.about.model.algorithm();
  const bool proved = result.verdict() == Verdict::proved;
  if (!proved && model.rows_read_weights() && result.proof.obligations.front().status != Status::proved)
    return std::nullopt;
  smt::Context context{Stop()};
  constexpr std::size_t bounded_jobs = 7;
  for (const std::int64_t machines : {1, 2, 3, 4, 7}) {
    if (!is_about(model, machines) || !has_positive_optimum(model, machines)) continue;
    bool short_run_fails = false;
    for (int run = 0; run < 200; ++run) {
      const std::vector<Rational> jobs = promised_instance(Scale(model, machines), random);
      if (trouble_in(model, machines, jobs,
                     proved ? Execution::Claims::checked : Execution::Claims::ignored) == Trouble::none)
        continue;
      if (proved) return "it is proved, but breaks on " + listed(jobs);
      short_run_fails = short_run_fails || jobs.size() <= bounded_jobs;
    }
    if (machines > 3 || (!proved && !short_run_fails)) continue;
    const RunSearch checked =
        bounded::find_counterexample(model, {{machines, bounded_jobs}}, context, {20'000'000});
    if (proved && (checked.counterexample || bounded::find_false_claim(model, {{machines, 3}}, context, {})))
      return "it is proved, but the bounded check breaks it";
    if (!proved && !checked.counterexample && checked.coverage == RunSearch::Coverage::complete)
      return "the bounded check misses a failing run";
  }
  return std::nullopt;
}

std::optional<std::string> doubt_adversary(const About& about, std::mt19937& random) {
  for (int round = 0; round < 40; ++round) {
    const std::string opponent = round == 0       ? "least_loaded"
                                 : round == 1     ? "best_fit"
                                 : round % 2 == 0 ? "random"
                                                  : "stubborn";
    const Match played = play_match(about, opponent, {.seed = random()});
    if (played.verdict() != Verdict::adversary) return "it is proved, but in a play: " + played.summary();
  }
  return std::nullopt;
}

}  // namespace

void examine(const std::string& text, std::mt19937& random, Tally& tally) {
  const Verification result = verify(Input{"a.cover", text}, {.search_budget = 400'000});
  ++tally.verdicts[result.verdict()];
  std::optional<std::string> doubt;
  if (result.verdict() == Verdict::fault) {
    doubt = result.summary();
  } else if (result.about.model.algorithm() != nullptr && result.verdict() != Verdict::error) {
    doubt = doubt_algorithm(result, random);
  } else if (result.verdict() == Verdict::proved) {
    doubt = doubt_adversary(result.about, random);
  }
  if (doubt) tally.contradictions.push_back(*doubt + "\n" + text);
}

}  // namespace coverproof::campaign
