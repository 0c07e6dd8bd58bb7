#include "verifier/app/driver/match.h"

#include <fmt/core.h>

#include <filesystem>

#include "models/base/text.h"
#include "verifier/app/driver/verify.h"
#include "verifier/find/play/players.h"

namespace coverproof {
namespace {

class Match {
 public:
  Match(const Input& input, const std::string& opponent, const MatchOptions& options, Result& result)
      : options_(options), result_(result) {
    describe_input(input, options.settings, result);
    if (result.algorithm)
      throw InputError(input.file, "the first model of a play is the adversary, but this is an algorithm");
    if (result.subject == Subject::certificate) {
      certificate_ = check_certificate(input, result);
      if (!certificate_) throw InputError(input.file, result.summary);
      result.obligations.clear();
    }
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(opponent, ignored))
      opponent_ = play::built_in_opponent(opponent, options.seed);
    if (const std::string hint = suggestion(opponent, play::built_in_opponents());
        !opponent_ && !hint.empty() && !std::filesystem::exists(opponent, ignored)) {
      throw InputError(opponent, "there is no such file, bundled model or built-in opponent" + hint);
    }
    if (!opponent_) load_algorithm(opponent, options.settings, other_);
    require_settings_used(options.settings, {result.core(), other_.core()});
    result.details = {{"opponent", opponent_ ? opponent : other_.model}};
  }

  void play() {
    const std::int64_t machines = choose_machines();
    std::optional<play::Casting> casting;
    if (result_.adversary) casting.emplace(*result_.adversary, machines);
    const play::Terms terms =
        casting ? casting->terms()
                : play::Terms{machines, certificate_.value().optimum, certificate_.value().target + 1};
    Rational grain = casting ? casting->grain : 1;
    if (other_.algorithm) {
      grain = Scale(*other_.algorithm, machines).optimum / terms.optimum;
      opponent_ = play::table_opponent(*other_.algorithm, machines, grain);
    }
    const Stop stop(options_.timeout);
    play::Arena arena(terms, *opponent_, stop);
    std::optional<play::Finish> finish;
    try {
      finish = casting ? play::play_strategy(*casting, arena)
                       : play::play_certificate(certificate_.value(), arena);
    } catch (const play::StrategyFailure& failure) {
      result_.verdict = Verdict::unproved;
      result_.summary = fmt::format("The strategy fails at line {}: {}.", failure.line, failure.reason);
    }
    Schedule& schedule = result_.schedule.emplace(Schedule{
        .machines = machines, .job_count = std::ssize(arena.jobs()), .optimum = grain * terms.optimum});
    schedule.jobs.reserve(arena.jobs().size());
    for (const play::Grains job : arena.jobs()) schedule.jobs.push_back(grain * job);
    schedule.loads = loads_of(schedule.jobs, arena.assignment(), machines);
    if (finish) judge(*finish, Rational(terms.optimum, terms.level - 1), schedule);
  }

 private:
  bool adversary_is_about(std::int64_t machines) const {
    if (certificate_) return machines >= certificate_->machines;
    const Adversary& model = *result_.adversary;
    return holds(model.machines.meaning, [&](Variable variable) {
      return variable.quantity == Quantity::machines ? Rational(machines)
                                                     : model.parameters[variable.index].least;
    });
  }

  std::int64_t choose_machines() const {
    if (const auto given = options_.machines) {
      if (*given > schedule_machine_limit) throw InputError("a play is limited to 10,000,000 machines");
      if (!adversary_is_about(*given))
        throw InputError(result_.file, fmt::format("the adversary is not about m = {}", *given));
      return *given;
    }
    for (std::int64_t machines = 1; machines <= schedule_machine_limit; ++machines) {
      if (machines % 4096 == 0) Stop().poll();
      if (adversary_is_about(machines) && (!other_.algorithm || is_about(*other_.algorithm, machines)))
        return machines;
    }
    throw InputError(
        "the two sides are about no common number of machines up to the limit of 10,000,000; --machines "
        "chooses one");
  }

  // From the jobs and the two schedules alone.
  void judge(const play::Finish& finish, const Rational& bound, Schedule& schedule) {
    const Rational offline = std::ranges::min(loads_of(schedule.jobs, finish.offline, schedule.machines));
    const Rational online = std::ranges::min(schedule.loads);
    schedule.optimal_assignment = finish.offline;
    if (finish.stopped_early) schedule.optimum = offline;
    result_.details.push_back({"least_load", online.str()});
    result_.details.push_back({"ending", finish.ending});
    result_.notes.push_back("The strategy ended at " + finish.ending + ".");
    for (const auto& [name, uses] : finish.conversions)
      result_.notes.push_back(fmt::format("It used conversion {} {}.", name, counted(uses, "time")));
    if (finish.stopped_early)
      result_.notes.emplace_back(
          "The optimum is unannounced, and this instance ends below the one that the opponent assumed.");

    const bool reached = offline >= schedule.optimum && offline.sign() > 0;
    const bool held = online * bound <= schedule.optimum;
    result_.verdict = reached && held ? Verdict::adversary : Verdict::unproved;
    const std::string& opponent = std::get<std::string>(result_.details.front().value);
    if (!reached) {
      result_.summary =
          fmt::format("The strategy fails: its offline schedule reaches only {}, not the optimum {}.",
                      offline.str(), schedule.optimum.str());
    } else {
      result_.summary = fmt::format(
          "{} ends with least load {}, which is {} of the optimum {}. The bound allows {}, so it {}.",
          opponent, online.str(), (online / schedule.optimum).str(), schedule.optimum.str(),
          (1 / bound).str(), held ? "is achieved" : "is missed");
    }
  }

  const MatchOptions& options_;
  Result& result_;
  Result other_;
  std::optional<Certificate> certificate_;
  std::unique_ptr<play::Opponent> opponent_;
};

}  // namespace

void play_match(const Input& adversary, const std::string& opponent, const MatchOptions& options,
                Result& result) {
  Match(adversary, opponent, options, result).play();
}

}  // namespace coverproof
