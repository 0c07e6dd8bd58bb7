#pragma once

#include <optional>

#include "reports/formats.h"
#include "reports/svg.h"

namespace coverproof::reports {

/// An algorithm's configurations, or an adversary's phases and steps. Throws `InputError` without Graphviz.
Svg draw_diagram(const Verification& result);
/// Nothing for a model that is about no small m.
std::optional<Svg> draw_weights(const Algorithm& model);
Svg draw_conversion(const ConversionPicture& conversion);
Svg draw_run(const Counterexample& run);

/// The best proved ratios from this many machines up to the next row's.
struct BoundsRow {
  std::int64_t machines = 0;
  std::optional<Rational> lower;
  std::string lower_model;
  std::optional<Rational> upper;
  std::string upper_model;
};

/// One row for each m from 1 to the last that is drawn.
std::vector<BoundsRow> bounds_by_machines(const Verifications& results);
/// Cells for the rows at which a bound changes, with a header.
std::vector<std::vector<std::string>> bounds_table(const std::vector<BoundsRow>& rows);
std::optional<Svg> draw_bounds(const std::vector<BoundsRow>& rows);

}  // namespace coverproof::reports
