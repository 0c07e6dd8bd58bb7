// new and list.

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/library/library.h"
#include "verifier/app/cli/commands.h"

namespace coverproof::cli {
namespace {

Input model_to_copy(const Arguments& arguments) {
  if (const auto from = arguments.text("from")) {
    Input input = load_input(*from);
    if (input.is_certificate()) throw InputError(input.file, "a certificate is not a model to start from");
    return input;
  }
  if (arguments.has("adversary")) {
    return {
        "template",
#include "adversary.cover.in.inc"
    };
  }
  return {
      "template",
#include "algorithm.cover.in.inc"
  };
}

}  // namespace

Results new_command(const Arguments& arguments, Provenance& /*provenance*/) {
  std::filesystem::path path = arguments.operands[0];
  if (lower_case(path.extension().string()) != ".cover") path += ".cover";
  const std::string name = path.stem().string();
  if (path.filename() == ".cover" || trimmed(name).empty() || printable(name) != name ||
      name.find('#') != std::string::npos) {
    throw InputError("a model's name is not empty, and holds no '#' or control character");
  }
  std::error_code ignored;
  if (std::filesystem::exists(std::filesystem::symlink_status(path, ignored)))
    throw InputError(path.string(), "the file exists already, and is left as it is");

  const Source source = model_to_copy(arguments).source();
  const Heading heading = read_heading(source);
  std::string text;
  for (int line = 1; line <= source.line_count(); ++line) {
    text += line != heading.span.line
                ? source.line(line)
                : (heading.language == Language::algorithm ? "algorithm " : "adversary ") + name;
    text += '\n';
  }
  write_file(path, text);
  return {{.model = name,
           .file = path.string(),
           .verdict = Verdict::done,
           .summary = fmt::format("Wrote {}. 'coverproof verify' checks it.", path.string())}};
}

Results list_command(const Arguments& arguments, Provenance& /*provenance*/) {
  Results results;
  for (const BundledModel& model : bundled_models()) {
    Result& result = results.emplace_back();
    const Input input = load_input("bundled:" + model.name());
    describe_input(input, {}, result);
    if (model.is_certificate()) {
      const Certificate certificate = parse_certificate(input.bytes);
      result.ratio = fmt::format("{}/{}", certificate.optimum, certificate.target);
      result.summary =
          fmt::format("A lower bound for {} machines or more, found by search.", certificate.machines);
    } else {
      result.summary = result.core()->description;
    }
    result.model = model.name();
    result.verdict = Verdict::done;
    if (arguments.text("format") == "json") continue;
    result.summary = fmt::format("{:<24} {:<12} {:<8} {}", result.model, name_of(result.subject),
                                 result.ratio, result.summary);
    result.subject = Subject::none;
  }
  return results;
}

}  // namespace coverproof::cli
