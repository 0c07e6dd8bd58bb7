#include "models/any/any_model.h"

#include <array>

#include "models/base/text.h"

namespace coverproof {

std::string_view name_of(Subject subject) {
  return std::array{"none", "algorithm", "adversary", "certificate"}.at(static_cast<std::size_t>(subject));
}

bool Input::is_certificate() const {
  const std::string name = lower_case(file);
  return name.ends_with(".json") ||
         (!name.ends_with(".cover") && trimmed(std::string_view(bytes).substr(0, 64)).starts_with('{'));
}

AnyModel AnyModel::parse(const Input& input, const Settings& settings) {
  if (input.is_certificate())
    return AnyModel(std::make_shared<const Certificate>(parse_certificate(input.bytes, input.file)));
  Source source = input.source();
  if (read_heading(source).language == Language::adversary)
    return AnyModel(std::make_shared<const Adversary>(parse_adversary(std::move(source), settings)));
  return AnyModel(std::make_shared<const Algorithm>(parse_algorithm(std::move(source), settings)));
}

const ModelCore* AnyModel::core() const {
  if (algorithm() != nullptr) return algorithm();
  return adversary();
}

std::optional<Claim> AnyModel::claim() const {
  if (algorithm() != nullptr) return claim_of(*algorithm());
  if (adversary() != nullptr) return claim_of(*adversary());
  if (certificate() != nullptr) return claim_of(*certificate());
  return std::nullopt;
}

}  // namespace coverproof
