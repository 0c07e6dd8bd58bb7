#include "reports/formats.h"

#include "reports/page/page.h"

namespace coverproof::reports {

FileSet report_files(const Exhibits& exhibits, const Provenance& provenance) {
  const Verifications results = results_of(exhibits);
  FileSet files = to_latex(exhibits, provenance);
  files["index.html"] = to_page(exhibits, provenance);
  files["report.md"] = to_markdown(results, provenance);
  files["report.json"] = to_json(results, provenance);
  return files;
}

}  // namespace coverproof::reports
