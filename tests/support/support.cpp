#include "tests/support/support.h"

#include <sstream>

#include "models/base/line_reader.h"
#include "models/base/output_file.h"

namespace coverproof::testing {

std::string edited(std::string text, const Edits& edits) {
  for (const auto& [from, to] : edits) {
    if (text.find(from) == std::string::npos)
      throw std::logic_error("the text to edit is not there: " + from);
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
  }
  return text;
}

std::string bundled(const std::string& name, const Edits& edits) {
  return edited(load_input("bundled:" + name).bytes, edits);
}

int line_of(const std::string& text, const std::string& part) {
  if (text.find(part) == std::string::npos) throw std::logic_error("no line holds: " + part);
  return static_cast<int>(std::ranges::count(text.substr(0, text.find(part)), '\n')) + 1;
}

std::vector<Rational> numbers(const std::string& words) {
  std::vector<Rational> values;
  std::istringstream stream(words);
  for (std::string word; stream >> word;) values.push_back(Rational::parse(word).value.value());
  return values;
}

Algorithm algorithm_from(const std::string& text) {
  return parse_algorithm(Source("a.cover", text));
}

Result verified(const std::string& text, const VerifyOptions& options) {
  return verify(Input{"a.cover", text}, options);
}

Result proof_of(const std::string& text) {
  return verified(text, {.search_budget = 0});
}

std::string errors_in(const std::string& text) {
  const Result result = attempt("a.cover", [&](Result& into) {
    describe_input({"a.cover", text}, {}, into);
  });
  if (result.verdict == Verdict::fault) throw std::logic_error(result.summary);
  std::string rendered;
  for (const Diagnostic& diagnostic : result.diagnostics) rendered += diagnostic.render();
  return rendered;
}

std::vector<Obligation> not_proved(const Result& result) {
  std::vector<Obligation> open = result.obligations;
  std::erase_if(open, [](const Obligation& obligation) { return obligation.status == Status::proved; });
  return open;
}

Folder::Folder() {
  std::string pattern = (std::filesystem::temp_directory_path() / "coverproof-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  path_ = pattern;
}

std::string Folder::write(const std::string& name, const std::string& text) const {
  write_files(path_, {{name, text}});
  return *this / name;
}

std::string Folder::read(const std::string& name) const {
  return read_file(*this / name, 100);
}

}  // namespace coverproof::testing
