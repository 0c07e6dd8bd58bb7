#include "reports/outcomes/game.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/claim/statement.h"
#include "models/json/writer.h"

namespace coverproof {

std::string GameOutcome::ratio() const {
  return theorem ? ratio_of(theorem->claim()) : fmt::format("{}/{}", optimum, target);
}

Verdict GameOutcome::own_verdict() const {
  return theorem ? Verdict::adversary : algorithm_wins ? Verdict::algorithm : Verdict::unknown;
}

std::string GameOutcome::own_summary() const {
  if (theorem) return statement_of(theorem->claim());
  if (!algorithm_wins)
    return fmt::format("The time ran out before {} on {} was settled.", ratio(),
                       counted(machines, "machine"));
  return fmt::format(
      "On {}, whole job sizes with optimum {} do not force {}. That is no upper bound: a finer granularity "
      "may force it.",
      counted(machines, "machine"), optimum, ratio());
}

std::optional<StopReason> GameOutcome::own_stop() const {
  return own_verdict() == Verdict::unknown ? std::optional(StopReason::timed_out) : std::nullopt;
}

void GameOutcome::write_own_keys(JsonWriter& json) const {
  json.field("machines", machines);
  json.field("granularity", optimum);
  json.field("target", target);
  if (theorem) json.field("nodes", nodes);
}

std::string SweepOutcome::ratio() const {
  return theorem ? ratio_of(theorem->claim()) : "1/1";
}

Verdict SweepOutcome::own_verdict() const {
  if (!unsettled.empty()) return Verdict::unknown;
  return theorem ? Verdict::adversary : Verdict::algorithm;
}

std::string SweepOutcome::own_summary() const {
  std::string bound = "no bound above 1";
  if (theorem) {
    const Claim& claim = theorem->claim();
    std::int64_t fewest = machines;
    while (claim.ratio_at(fewest - 1)) --fewest;
    bound = fmt::format("lower bound {} (about {}){}", ratio(), claim.ratio_at(machines).value().decimal(4),
                        fewest < machines ? fmt::format(", as for m = {}", fewest) : "");
  }
  return fmt::format("m = {}: {}; {}.", machines, bound,
                     unsettled.empty() ? fmt::format("nothing better up to granularity {}", granularity)
                                       : "out of time on " + joined(unsettled, ", "));
}

void SweepOutcome::write_own_keys(JsonWriter& json) const {
  json.field("machines", machines);
  json.field("unsettled", unsettled.size());
}

}  // namespace coverproof
