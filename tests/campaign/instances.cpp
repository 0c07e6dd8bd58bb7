#include "tests/campaign/instances.h"

#include <algorithm>

namespace coverproof::campaign {
namespace {

// Often at or just beside a simple fraction of the level.
Rational likely_size(const Scale& scale, std::mt19937& random) {
  const auto below = [&](std::int64_t bound) { return static_cast<std::int64_t>(random() % bound); };
  const Rational share(below(13), 12);
  return std::max(scale.level * share + Rational(below(3) - 1, 2000), Rational());
}

// Cuts an offline machine into a few jobs, and into more if what is left has a size that is not allowed.
bool add_machine(const Table& model, const Scale& scale, std::mt19937& random, std::vector<Rational>& jobs) {
  const auto is_allowed = [&](const Rational& size) {
    return broken_assumption(model, scale.machines, size, std::nullopt) == nullptr;
  };
  constexpr int most_tries = 100;
  Rational left = scale.optimum;
  auto cuts = static_cast<int>(random() % 4);
  for (int tries = 0; tries < most_tries; ++tries) {
    if (cuts <= 0 && is_allowed(left)) {
      jobs.push_back(left);
      return true;
    }
    Rational job = likely_size(scale, random);
    if (job > left && is_allowed(left)) job = left;
    if (!is_allowed(job)) continue;
    jobs.push_back(job);
    if (job > left) return true;
    left -= job;
    --cuts;
    if (left.sign() == 0 && !is_allowed(left)) return true;
  }
  return false;
}

bool obeys(const Table& model, const Scale& scale, const std::vector<Rational>& jobs) {
  std::optional<Rational> previous;
  for (const Rational& job : jobs) {
    if (broken_assumption(model, scale.machines, job, previous) != nullptr) return false;
    previous = job;
  }
  return true;
}

}  // namespace

std::optional<std::vector<Rational>> random_instance(const Table& model, const Scale& scale,
                                                     std::mt19937& random) {
  std::vector<Rational> jobs;
  for (std::int64_t machine = 0; machine < scale.machines; ++machine) {
    if (!add_machine(model, scale, random, jobs)) return std::nullopt;
  }
  for (std::size_t i = jobs.size(); i > 1; --i) std::swap(jobs[i - 1], jobs[random() % i]);
  if (obeys(model, scale, jobs)) return jobs;
  std::ranges::sort(jobs);
  if (obeys(model, scale, jobs)) return jobs;
  std::ranges::reverse(jobs);
  return obeys(model, scale, jobs) ? std::optional(jobs) : std::nullopt;
}

}  // namespace coverproof::campaign
