#include "verifier/app/commands/exhibit.h"

#include "verifier/find/tightness/tightness.h"

namespace coverproof::cli {

reports::Exhibit exhibit_of(Verification result, const VerifyOptions& options, reports::Detail detail) {
  reports::Exhibit exhibit{std::move(result)};
  const Algorithm* table = exhibit.result.about.model.algorithm();
  if (table == nullptr || !exhibit.result.theorem) return exhibit;
  try {
    exhibit.tightness = find_tightness(*table, Stop(options.timeout),
                                       detail == reports::Detail::all ? Examples::all : Examples::few);
  } catch (const Stopped& stopped) {
    if (stopped.reason == StopReason::interrupted) throw;
    exhibit.result.notes.emplace_back(
        "The time limit passed before the tight spots of the proof were found.");
  }
  return exhibit;
}

}  // namespace coverproof::cli
