#pragma once

#include <functional>

#include "reports/dossier.h"
#include "verifier/app/cli/arguments.h"
#include "verifier/app/driver/verify.h"

namespace coverproof::cli {

using reports::Provenance;
using reports::Results;

struct Option {
  enum class Use { optional, required, repeatable };

  std::string name;
  /// What stands for its value in the help. Empty for a flag.
  std::string value;
  std::string help;
  Use use = Use::optional;
  std::vector<std::string> choices;
};

struct Command {
  std::string name;
  std::string summary;
  /// As the usage line shows them.
  std::string operands;
  std::size_t fewest_operands = 0;
  std::size_t most_operands = 0;
  std::vector<Option> options;
  Results (*run)(const Arguments&, Provenance&) = nullptr;
};

/// The one table from which the parser, the help, the man page and the completion are made.
const std::vector<Command>& commands();
std::string version();
std::string man_page();
std::string bash_completion();

Results verify_command(const Arguments& arguments, Provenance& provenance);
Results check_command(const Arguments& arguments, Provenance& provenance);
Results export_command(const Arguments& arguments, Provenance& provenance);
Results report_command(const Arguments& arguments, Provenance& provenance);
Results bmc_command(const Arguments& arguments, Provenance& provenance);
Results run_command(const Arguments& arguments, Provenance& provenance);
Results play_command(const Arguments& arguments, Provenance& provenance);
Results search_command(const Arguments& arguments, Provenance& provenance);
Results new_command(const Arguments& arguments, Provenance& provenance);
Results list_command(const Arguments& arguments, Provenance& provenance);

/// Reads a claims file and makes its runs.
reports::Dossier run_dossier(const std::string& path, const VerifyOptions& options);
/// Opens the file that an option names, unless that is one of the inputs. False when the option is not given.
bool open_output(const Arguments& arguments, const std::string& option, std::optional<OutputFile>& file);
/// Writes the first run among the results to the file of `--save-jobs`.
void save_jobs(const Arguments& arguments, Results& results);

}  // namespace coverproof::cli
