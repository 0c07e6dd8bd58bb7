#pragma once

#include <string>
#include <vector>

#include "models/base/output_file.h"

namespace coverproof::coq {

/// A Coq folder whose module `Main` ends in the theorem `main`.
struct Project {
  struct Module {
    std::string name;
    std::string text;
    /// Such a module is the same in every project.
    bool is_library = false;
  };

  /// Adds a module after those of the library that it needs. Others that it needs must be there already.
  void add(const std::string& name, const std::string& text);
  /// The modules and their `_CoqProject`.
  FileSet files() const;

  /// Each comes after those that it needs.
  std::vector<Module> modules;
  /// The type of `main`.
  std::string statement;
  /// The import that gives the statement its meaning, and nothing else.
  std::string definitions;
};

}  // namespace coverproof::coq
