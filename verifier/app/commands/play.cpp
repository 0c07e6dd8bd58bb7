#include "verifier/app/commands/commands.h"
#include "verifier/app/driver/attempt.h"
#include "verifier/app/driver/inputs.h"
#include "verifier/app/driver/match.h"

namespace coverproof::cli {
namespace {

Outcomes run_play(Call& call) {
  const MatchOptions options{.settings = call.settings(),
                             .machines = call.whole("machines", 1),
                             .seed = static_cast<std::uint64_t>(call.whole("seed", 0).value_or(1)),
                             .timeout = call.timeout()};
  return {attempt(call.operands[0], [&](About& about) {
    read_input(load_input(call.operands[0]), options.settings, about);
    return shared(play_match(about, call.operands[1], options));
  })};
}

}  // namespace

Command play_command() {
  return {
      {"play",
       "Play an adversary or a certificate against an algorithm, or against least_loaded, best_fit, random "
       "or stubborn",
       "ADVERSARY ALGORITHM",
       2,
       2,
       {option::set(),
        {"machines", "M", "The number of machines (default: the fewest that both are about)"},
        {"seed", "N", "For the opponents random and stubborn (default 1)"},
        option::timeout(),
        option::save_jobs(),
        option::list_all(),
        option::format()}},
      run_play};
}

}  // namespace coverproof::cli
