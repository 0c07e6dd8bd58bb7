#pragma once

#include <functional>
#include <string>
#include <vector>

#include "models/results/result.h"

namespace coverproof {

/// The bytes of a model or a certificate.
struct Input {
  std::string file;
  std::string bytes;

  bool is_certificate() const;
  Source source() const { return {file, bytes}; }
};

/// A file, or else the bundled model of this name.
Input load_input(const std::string& argument);

/// Replaces each folder by the models and certificates below it. No arguments stand for the bundled models.
std::vector<std::string> expand_arguments(const std::vector<std::string>& arguments);

/// Enters the input's name and hash in the result, and parses it into the result if it is a model.
void describe_input(const Input& input, const Settings& settings, Result& result);

/// Runs `work` on a new result for `argument`, and turns whatever it throws into a verdict.
Result attempt(const std::string& argument, const std::function<void(Result&)>& work);

/// Loads an algorithm into the result.
const Algorithm& load_algorithm(const std::string& argument, const Settings& settings, Result& result);

/// Throws `InputError` for a setting that none of the models has.
void require_settings_used(const Settings& settings, const std::vector<const ModelCore*>& models);

}  // namespace coverproof
