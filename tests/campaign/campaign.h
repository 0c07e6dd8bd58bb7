#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include "reports/outcomes/verdict.h"

namespace coverproof::campaign {

/// Every model that differs from this one in one constant, comparison, action, target or row.
std::vector<std::string> mutants_of(const std::string& text);
std::string random_algorithm(std::mt19937& random);

struct Tally {
  std::map<Verdict, int> verdicts;
  /// Each is a disagreement between two parts of the product, with the model.
  std::vector<std::string> contradictions;
};

/// Verifies the model, and tests the verdict against the bounded check, random runs and plays.
void examine(const std::string& text, std::mt19937& random, Tally& tally);

}  // namespace coverproof::campaign
