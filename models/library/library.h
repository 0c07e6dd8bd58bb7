#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace coverproof {

struct BundledModel {
  /// Below `models/library/`.
  std::string_view path;
  std::string_view text;

  /// What users type: the file's stem, with `broken/` before it for a teaching example.
  std::string name() const;
  /// It must fail, and is left out of the default run.
  bool is_broken() const { return path.starts_with("broken/"); }
  bool is_certificate() const { return path.ends_with(".json"); }
};

/// Models first, then certificates, then the broken examples.
const std::vector<BundledModel>& bundled_models();
/// Null when there is none of this name.
const BundledModel* find_bundled(std::string_view name);

}  // namespace coverproof
