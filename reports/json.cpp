// The JSON envelope, which docs/result.schema.json describes, and SARIF 2.1.0.

#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "reports/escape.h"
#include "reports/formats.h"

namespace coverproof::reports {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class Range, class Convert>
Json array_of(const Range& items, Convert convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Json numbers_json(const std::vector<Rational>& numbers) {
  return array_of(numbers, [](const Rational& number) { return number.str(); });
}

Json step_json(const TraceStep& step) {
  return {{"job", step.job.str()}, {"machine", step.machine}, {"load", step.load.str()},
          {"line", step.line},     {"row", step.row},         {"configuration", step.configuration}};
}

Json run_json(const Counterexample& run) {
  Json json = {{"kind", name_of(run.kind)},
               {"machines", run.machines},
               {"jobs", numbers_json(run.jobs)},
               {"loads", numbers_json(run.loads)}};
  if (run.kind == Counterexample::Kind::uncovered) json["optimal_assignment"] = run.optimal_assignment;
  if (run.true_optimum) json["true_optimum"] = run.true_optimum->str();
  if (run.line > 0) json["line"] = run.line;
  json.update({{"optimum", run.optimum.str()},
               {"level", run.level.str()},
               {"reason", run.reason},
               {"trace", array_of(run.trace, step_json)}});
  return json;
}

Json obligation_json(const Obligation& obligation) {
  Json json = {{"id", obligation.id},
               {"status", name_of(obligation.status)},
               {"line", obligation.span.line},
               {"statement", obligation.statement},
               {"group", obligation.group}};
  if (!obligation.explanation.empty()) json["explanation"] = obligation.explanation;
  return json;
}

Json diagnostic_json(const Diagnostic& diagnostic) {
  return {{"severity", diagnostic.severity == Severity::error ? "error" : "warning"},
          {"file", diagnostic.file},
          {"line", diagnostic.span.line},
          {"column", diagnostic.span.column},
          {"message", diagnostic.message}};
}

void add_schedule(const Schedule& schedule, Json& json) {
  json.update({{"machines", schedule.machines},
               {"optimum", schedule.optimum.str()},
               {"job_count", schedule.job_count}});
  json["loads"] = numbers_json(schedule.loads);
  if (!schedule.trace.empty()) json["trace"] = array_of(schedule.trace, step_json);
  if (!schedule.jobs.empty()) json["jobs"] = numbers_json(schedule.jobs);
  if (!schedule.optimal_assignment.empty()) json["optimal_assignment"] = schedule.optimal_assignment;
}

Json result_json(const Result& result) {
  Json json = {{"model", result.model}, {"file", result.file}, {"verdict", name_of(result.verdict)}};
  if (!result.ratio.empty()) json["ratio"] = result.ratio;
  json["summary"] = result.summary;
  if (result.subject != Subject::none) json["subject"] = name_of(result.subject);
  if (!result.sha256.empty()) json["sha256"] = result.sha256;
  if (result.expected) json["expected"] = name_of(*result.expected);
  if (result.stopped) json["stopped"] = result.stopped == StopReason::interrupted ? "interrupted" : "timeout";
  json["exit_code"] = static_cast<int>(result.exit_code());
  for (const Detail& detail : result.details)
    std::visit([&](const auto& value) { json[detail.key] = value; }, detail.value);
  json["notes"] = result.notes;
  json["diagnostics"] = array_of(result.diagnostics, diagnostic_json);
  json["obligations"] = array_of(result.obligations, obligation_json);
  if (!result.searched.empty()) {
    json["searched"] = array_of(result.searched, [](const SearchedBound& bound) {
      return Json{{"machines", bound.machines}, {"jobs", bound.jobs}, {"lead_in", bound.lead_in}};
    });
  }
  if (result.counterexample) json["counterexample"] = run_json(*result.counterexample);
  if (result.false_claim) json["false_claim"] = run_json(*result.false_claim);
  if (result.schedule) add_schedule(*result.schedule, json);
  return json;
}

Json finding(std::string_view rule, std::string_view level, const std::string& message,
             const std::string& file, Span span) {
  Json json = {{"ruleId", rule}, {"level", level}, {"message", {{"text", message}}}};
  if (file.empty()) return json;
  const int column = std::max(span.column, 1);
  const Json region = {{"startLine", std::max(span.line, 1)},
                       {"startColumn", column},
                       {"endColumn", column + std::max(span.length, 1)}};
  json["locations"] =
      Json::array({{{"physicalLocation", {{"artifactLocation", {{"uri", uri(file)}}}, {"region", region}}}}});
  return json;
}

void add_findings(const Result& result, Json& findings) {
  const std::string_view level = result.passes() ? "note" : "error";
  for (const Obligation& obligation : result.obligations) {
    if (obligation.status == Status::proved) continue;
    Json json =
        finding("obligation", level,
                obligation.id + ": " + obligation.statement + "\n" + joined(obligation.explanation, "\n"),
                result.file, obligation.span);
    json["partialFingerprints"] = {{"obligation/v1", result.model + ":" + obligation.id}};
    findings.push_back(std::move(json));
  }
  for (const Diagnostic& diagnostic : result.diagnostics) {
    const bool is_error = diagnostic.severity == Severity::error;
    findings.push_back(finding(is_error ? "input" : "dead-part", is_error ? "error" : "warning",
                               diagnostic.message, diagnostic.file, diagnostic.span));
  }
  if (result.passes() || result.verdict == Verdict::error || result.verdict == Verdict::fault) return;
  findings.push_back(finding("verdict", "error", outcome_sentence(result), result.file,
                             result.core() != nullptr ? result.core()->heading.span : Span{}));
}

}  // namespace

std::string to_json(const Results& results, const Provenance& provenance) {
  Json json = {{"schema", 1},
               {"version", provenance.version},
               {"solvers", provenance.solvers},
               {"exit_code", static_cast<int>(exit_code_of(results))}};
  json["results"] = array_of(results, result_json);
  return dumped(json);
}

std::string to_sarif(const Results& results, const Provenance& provenance) {
  Json findings = Json::array();
  for (const Result& result : results) add_findings(result, findings);
  const auto rule = [](std::string_view id, std::string_view text) {
    return Json{{"id", id}, {"shortDescription", {{"text", text}}}};
  };
  const Json rules = Json::array({rule("obligation", "An obligation is not proved."),
                                  rule("verdict", "The model does not have the wanted verdict."),
                                  rule("input", "The input cannot be checked."),
                                  rule("dead-part", "A part of the model is never used.")});
  const ExitCode code = exit_code_of(results);
  const bool finished = code < ExitCode::bad_input && std::ranges::none_of(results, [](const Result& result) {
                          return result.stopped.has_value();
                        });
  const Json run = {
      {"tool", {{"driver", {{"name", "coverproof"}, {"version", provenance.version}, {"rules", rules}}}}},
      {"invocations",
       Json::array({{{"executionSuccessful", finished}, {"exitCode", static_cast<int>(code)}}})},
      {"columnKind", "unicodeCodePoints"},
      {"results", findings}};
  return dumped({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                 {"version", "2.1.0"},
                 {"runs", Json::array({run})}});
}

}  // namespace coverproof::reports
