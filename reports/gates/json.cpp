#include "reports/gates/gates.h"

namespace coverproof::reports {

void write_json(const Outcomes& outcomes, const Provenance& provenance, const TextSink& sink) {
  JsonWriter json(sink);
  json.object([&] {
    json.field("schema", 1);
    json.field("version", provenance.version);
    json.field("solvers", provenance.solvers);
    json.field("exit_code", static_cast<int>(exit_code_of(outcomes)));
    json.objects("results", outcomes, [&](const OutcomePointer& outcome) { outcome->write_json(json); });
  });
}

std::string to_json(const Verifications& results, const Provenance& provenance) {
  std::string text;
  write_json(outcomes_of(results), provenance, [&](std::string_view part) { text += part; });
  return text;
}

}  // namespace coverproof::reports
