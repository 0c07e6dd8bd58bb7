#pragma once

#include <string>
#include <vector>

#include "smt/formula.h"

namespace coverproof::smt {

/// One assertion, with a comment on what it stands for.
struct Fact {
  std::string meaning;
  Formula formula;
};

/// A complete SMT-LIB 2.6 script that asserts the facts and asks `check-sat`. `heading` becomes comments.
std::string to_smtlib(const std::vector<std::string>& heading, const std::vector<Fact>& facts);

/// The formula as a model would write it, with like terms collected. It is cut off after about `length`
/// bytes.
std::string to_infix(const Formula& formula, std::size_t length = std::string::npos);

}  // namespace coverproof::smt
