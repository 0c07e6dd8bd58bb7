#include <fmt/core.h>

#include "models/base/text.h"
#include "verifier/app/commands/exports.h"
#include "verifier/app/driver/kernel_check.h"
#include "verifier/coq/hints/plans.h"

namespace coverproof::cli {

std::string export_coq(const Verification& result, Call& call, const Stop& stop) {
  const std::string folder = call.text("coq").value();
  const coq::Project project = coq_project_of(result, stop);
  const FileSet files = project.files();
  call.guard.write_folder("coq", folder, files);
  return fmt::format(
      "Wrote {} to {}. There, 'coq_makefile -f _CoqProject -o Makefile && make' proves main : {}.",
      counted(std::ssize(files), "file"), folder, project.statement);
}

}  // namespace coverproof::cli
