#include "models/library/library.h"
#include "reports/outcomes/done.h"
#include "verifier/app/commands/commands.h"
#include "verifier/app/driver/inputs.h"

namespace coverproof::cli {
namespace {

Outcomes run_list(Call& /*call*/) {
  Outcomes outcomes;
  for (const BundledModel& model : bundled_models()) {
    About about;
    read_input(load_input("bundled:" + model.name()), {}, about);
    about.name = model.name();
    outcomes.push_back(shared(ListedModel(std::move(about))));
  }
  return outcomes;
}

}  // namespace

Command list_command() {
  return {{"list", "Show the bundled models", "", 0, 0, {option::format()}}, run_list};
}

}  // namespace coverproof::cli
