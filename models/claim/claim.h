#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/adversary/adversary.h"

namespace coverproof {

struct Algorithm;
struct Certificate;
struct GridAlgorithm;

/// A bound on the competitive ratio, which anyone may propose. `Theorem` is one that a checker has proved.
struct Claim {
  enum class Side {
    /// The named algorithm has at most this ratio.
    upper,
    /// No deterministic algorithm has a lower one.
    lower,
  };
  /// A game's 32/18 is not shown as 16/9, because it also names the granularity.
  enum class Terms { lowest, as_given };

  Side side = Side::upper;
  std::string name;
  /// The ratio is the optimum over the least load, which an algorithm reaches or an adversary holds it to.
  Expression optimum;
  Expression least_load;
  Terms terms = Terms::lowest;
  /// On m and the parameters. Besides, m is at least 1.
  Condition machines;
  std::vector<Parameter> parameters;
  /// What every job must meet.
  std::vector<Condition> assumptions;
  Announcement announcement = Announcement::announced;
  /// The values of `--set` that made this model from its file.
  Settings settings;

  /// With each parameter at its least value. Nothing if the claim is not about this many machines.
  std::optional<Rational> ratio_at(std::int64_t machine_count) const;
  /// Whether it is about the problem as the paper has it, and so can be compared with other such claims.
  bool is_standard() const { return assumptions.empty() && announcement == Announcement::announced; }
};

Claim claim_of(const Algorithm& model);
Claim claim_of(const Adversary& model);
Claim claim_of(const Certificate& certificate);
/// Its file holds no name.
Claim claim_of(const GridAlgorithm& algorithm, const std::string& name);

}  // namespace coverproof
