#pragma once

#include <map>

#include "reports/document/printers.h"
#include "reports/outcomes/verification.h"

namespace coverproof::reports {

/// `status` gives its colour.
std::string badge(std::string_view text, Status status);

/// The obligations of one model on a page, listed by the line of the source that each is about.
class ObligationList {
 public:
  /// In full, each obligation has its SMT-LIB and all its hypotheses. That is too long for every model of a
  /// page.
  enum class Extent { full, compact };

  /// The result must outlive it.
  ObligationList(const Verification& result, std::string anchor);

  /// A badge for all obligations that the line states or relies on, which leads to their list.
  std::string marks(int line) const;
  /// The bytes of all its SMT-LIB scripts, or more than `limit`.
  std::size_t script_bytes(std::size_t limit) const;
  std::string html(const PagePlace& place, Extent extent) const;

 private:
  const Verification& result_;
  std::string anchor_;
  std::map<int, ObligationGroup> by_line_;
};

/// Defines the variables that the formulas have besides a model's own.
Blocks tell_formula_variables();

}  // namespace coverproof::reports
