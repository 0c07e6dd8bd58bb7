#include "verifier/app/driver/inputs.h"

#include <fmt/core.h>
#include <sha2.h>

#include <array>
#include <filesystem>

#include "models/base/line_reader.h"
#include "models/base/text.h"
#include "models/certificate/certificate.h"
#include "models/library/library.h"

namespace coverproof {
namespace {

namespace fs = std::filesystem;

bool has_extension(const fs::path& path, std::string_view extension) {
  return lower_case(path.extension().string()) == extension;
}

std::string sha256_of(const std::string& bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

// Other JSON, such as a report, may lie beside the models. A file that is in doubt is checked, and so
// reported.
bool may_be_certificate(const fs::path& path) {
  try {
    std::string bytes = read_file(path.string(), certificate_mebibytes);
    std::erase(bytes, '\0');
    constexpr std::size_t shortest_header = 40;
    return bytes.find("\"coverproof-certificate\"") != std::string::npos ||
           (bytes.size() < shortest_header && bytes.find('}') == std::string::npos);
  } catch (const InputError&) {
    return true;
  }
}

std::vector<std::string> models_below(const std::string& folder) {
  std::vector<std::string> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const fs::path& path = entry->path();
    std::error_code ignored;
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory(ignored) &&
               (has_extension(path, ".cover") ||
                (has_extension(path, ".json") && may_be_certificate(path)))) {
      files.push_back(path.string());
    }
  }
  if (error) throw InputError(folder, "cannot read the folder: " + error.message());
  std::ranges::sort(files);
  return files;
}

}  // namespace

bool Input::is_certificate() const {
  return has_extension(file, ".json") ||
         (!has_extension(file, ".cover") && trimmed(std::string_view(bytes).substr(0, 64)).starts_with('{'));
}

Input load_input(const std::string& argument) {
  std::error_code ignored;
  const fs::file_status status = fs::status(argument, ignored);
  const BundledModel* bundled =
      find_bundled(argument.starts_with("bundled:") ? argument.substr(8) : argument);
  if (bundled != nullptr && (!fs::exists(status) || fs::is_directory(status))) {
    return {"models/library/" + std::string(bundled->path), std::string(bundled->text)};
  }
  if (fs::is_directory(status))
    throw InputError(argument, "this is a folder with no model in it: there is nothing to check");
  if (argument != "-" && status.type() == fs::file_type::not_found) {
    std::vector<std::string> names;
    for (const BundledModel& model : bundled_models()) names.push_back(model.name());
    throw InputError(argument, "there is no such file or bundled model" +
                                   suggestion(fs::path(argument).stem().string(), names));
  }
  const bool may_be_large =
      has_extension(argument, ".json") || (fs::is_regular_file(status) && !has_extension(argument, ".cover"));
  return {argument == "-" ? "<stdin>" : argument,
          read_file(argument, may_be_large ? certificate_mebibytes : model_mebibytes)};
}

std::vector<std::string> expand_arguments(const std::vector<std::string>& arguments) {
  std::vector<std::string> expanded;
  for (const BundledModel& model : bundled_models()) {
    if (arguments.empty() && !model.is_broken()) expanded.push_back("bundled:" + model.name());
  }
  for (const std::string& argument : arguments) {
    std::error_code ignored;
    std::vector<std::string> files =
        fs::is_directory(argument, ignored) ? models_below(argument) : std::vector<std::string>();
    if (files.empty()) files.push_back(argument);
    expanded.insert(expanded.end(), files.begin(), files.end());
  }
  return expanded;
}

void describe_input(const Input& input, const Settings& settings, Result& result) {
  result.file = input.file;
  result.model = printable(fs::path(input.file).stem().string());
  result.sha256 = sha256_of(input.bytes);
  if (input.is_certificate()) {
    result.subject = Subject::certificate;
    return;
  }
  Source source = input.source();
  const Heading heading = read_heading(source);
  result.model = heading.name;
  if (heading.language == Language::adversary) {
    result.subject = Subject::adversary;
    result.adversary = std::make_shared<const Adversary>(parse_adversary(std::move(source), settings));
    result.ratio = result.adversary->ratio();
  } else {
    result.subject = Subject::algorithm;
    result.algorithm = std::make_shared<const Algorithm>(parse_algorithm(std::move(source), settings));
    result.ratio = result.algorithm->ratio();
  }
}

Result attempt(const std::string& argument, const std::function<void(Result&)>& work) {
  Result result{.model = printable(argument), .file = argument};
  const auto fail = [&](Verdict verdict, const std::vector<Diagnostic>& diagnostics) {
    result.verdict = verdict;
    result.summary = diagnostics.front().message;
    result.diagnostics.insert(result.diagnostics.end(), diagnostics.begin(), diagnostics.end());
  };
  try {
    Stop().poll();
    work(result);
  } catch (const InputError& error) {
    fail(Verdict::error, error.diagnostics());
  } catch (const Stopped& stopped) {
    result.stopped = stopped.reason;
    const bool interrupted = stopped.reason == StopReason::interrupted;
    result.verdict = interrupted ? Verdict::interrupted : Verdict::unproved;
    result.summary =
        interrupted ? "The run was interrupted." : "The time limit passed before the work was done.";
  } catch (const std::bad_alloc&) {
    fail(Verdict::fault, {{.file = result.file, .message = "out of memory"}});
  } catch (const std::exception& error) {
    fail(Verdict::fault,
         {{.file = result.file, .message = fmt::format("a fault in coverproof itself: {}", error.what())}});
  }
  return result;
}

const Algorithm& load_algorithm(const std::string& argument, const Settings& settings, Result& result) {
  describe_input(load_input(argument), settings, result);
  if (!result.algorithm)
    throw InputError(result.file,
                     fmt::format("an algorithm is needed here, not this {}", name_of(result.subject)));
  return *result.algorithm;
}

void require_settings_used(const Settings& settings, const std::vector<const ModelCore*>& models) {
  for (const auto& setting : settings) {
    if (std::ranges::any_of(models, [&](const ModelCore* model) {
          return model != nullptr && model->settings.contains(setting.first);
        }))
      continue;
    throw InputError(fmt::format("--set {}: no model here has a 'let' or a parameter of this name",
                                 printable(setting.first)));
  }
}

}  // namespace coverproof
