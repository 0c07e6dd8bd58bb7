// One case for each obligation. A failure that no obligation shows, such as a parse error, gets a case of its
// own.

#include <fmt/core.h>

#include "models/base/text.h"
#include "reports/escape.h"
#include "reports/formats.h"

namespace coverproof::reports {
namespace {

struct Tally {
  int tests = 0;
  int failures = 0;
  int skipped = 0;

  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="0")", tests, failures);
  }
};

std::string junit_suite(const Result& result, Tally& overall) {
  Tally tally;
  std::string cases;
  const auto add_case = [&](const std::string& name, int line, const std::string& inside) {
    ++tally.tests;
    cases += fmt::format(R"(    <testcase classname="{}" name="{}" file="{}" line="{}"{})", xml(result.model),
                         xml(name), xml(printable(result.file)), line,
                         inside.empty() ? "/>\n" : ">" + inside + "</testcase>\n");
  };
  const auto failure = [&](std::string_view type, const std::string& message, const std::string& body) {
    ++tally.failures;
    return fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", type, xml(printable(message)),
                       xml(body));
  };
  const std::string outcome = outcome_sentence(result);
  for (const Obligation& obligation : result.obligations) {
    std::string inside;
    if (obligation.status != Status::proved && result.passes()) {
      ++tally.skipped;
      inside = R"(<skipped message="It does not hold, as expected."/>)";
    } else if (obligation.status != Status::proved) {
      inside = failure(name_of(obligation.status), obligation.statement,
                       joined(obligation.explanation, "\n") + "\n" + outcome);
    }
    add_case(obligation.id, obligation.span.line, inside);
  }
  const std::string diagnostics =
      joined(result.diagnostics, "", [](const Diagnostic& diagnostic) { return diagnostic.render(); });
  if (!result.passes() && tally.failures == 0) {
    add_case("verdict", result.diagnostics.empty() ? 1 : std::max(1, result.diagnostics[0].span.line),
             failure(name_of(result.verdict), outcome, diagnostics));
  }
  overall.tests += tally.tests;
  overall.failures += tally.failures;
  return fmt::format(
      "  <testsuite name=\"{}\" {} skipped=\"{}\">\n{}    <system-out>{}</system-out>\n  </testsuite>\n",
      xml(result.model), tally.attributes(), tally.skipped, cases, xml(diagnostics + outcome));
}

}  // namespace

std::string to_junit(const Results& results) {
  Tally overall;
  const std::string suites =
      joined(results, "", [&](const Result& result) { return junit_suite(result, overall); });
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"coverproof\" {}>\n{}</testsuites>\n",
      overall.attributes(), suites);
}

}  // namespace coverproof::reports
