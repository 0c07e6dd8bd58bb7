#pragma once

#include <catch2/catch.hpp>
#include <filesystem>
#include <set>

#include "verifier/app/driver/verify.h"

namespace coverproof::testing {

using Catch::Matchers::Contains;
using Edits = std::vector<std::pair<std::string, std::string>>;

/// Replaces every occurrence. Throws if one of the texts does not occur.
std::string edited(std::string text, const Edits& edits);
std::string bundled(const std::string& name, const Edits& edits = {});
/// The first line that holds the text.
int line_of(const std::string& text, const std::string& part);
std::vector<Rational> numbers(const std::string& words);

Algorithm algorithm_from(const std::string& text);
Result verified(const std::string& text, const VerifyOptions& options = {});
/// Without the search for a failing run.
Result proof_of(const std::string& text);
/// The rendered errors, or nothing.
std::string errors_in(const std::string& text);
std::vector<Obligation> not_proved(const Result& result);

/// A new folder that is removed with the object.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { std::filesystem::remove_all(path_); }

  std::string operator/(const std::string& name) const { return (path_ / name).string(); }
  std::string write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path path_;
};

}  // namespace coverproof::testing

template <>
struct Catch::StringMaker<coverproof::Rational> {
  static std::string convert(const coverproof::Rational& value) { return value.str(); }
};

template <>
struct Catch::StringMaker<coverproof::Verdict> {
  static std::string convert(coverproof::Verdict verdict) { return std::string(name_of(verdict)); }
};
