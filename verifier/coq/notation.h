#pragma once

// Text in Coq's syntax. A user's words appear only in comments.

#include <string>
#include <string_view>

#include "verifier/coq/language/logic.h"

namespace coverproof::coq {

/// One line that is a comment, whatever the words are.
std::string comment(std::string_view words);

/// As a value of Logic.v over the quantities of Table.v, in parentheses if it needs them.
std::string as_data(const Term& term);
std::string as_data(const Formula& formula);

/// As plain arithmetic in `m`, `p` and `previous`, to which Coq reduces the meaning of the data.
std::string as_arithmetic(const Term& term);
std::string as_arithmetic(const Formula& formula);

}  // namespace coverproof::coq
