// The weight function, and the bounds by number of machines.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "reports/pictures.h"

namespace coverproof::reports {
namespace {

// A plot area with both axes running from 0 to 1.
struct Frame {
  static constexpr double left = 58;
  static constexpr double top = 30;
  double width;
  double height;

  Point at(double x, double y) const { return {left + x * width, top + (1 - y) * height}; }

  Svg start(std::string title, std::string_view x_label, std::string_view y_label) const {
    Svg svg({left + width + 24, top + height + 46}, std::move(title));
    svg.line({at(0, 1), at(0, 0), at(1, 0)}, "axis");
    svg.text({left + width / 2, top + height + 34}, x_label, Svg::Anchor::middle, "quiet");
    svg.text({8, 12}, y_label, Svg::Anchor::start, "quiet");
    return svg;
  }

  void tick_x(Svg& svg, double x, std::string_view label) const {
    svg.line({at(x, 0), at(x, 1)}, "grid");
    svg.text({at(x, 0).x, top + height + 14}, label, Svg::Anchor::middle, "quiet");
  }

  void tick_y(Svg& svg, double y, std::string_view label) const {
    svg.line({at(0, y), at(1, y)}, "grid");
    svg.text({left - 6, at(0, y).y}, label, Svg::Anchor::end, "quiet");
  }
};

// With one machine many models degenerate, so two or more are preferred.
std::optional<std::int64_t> sample_machines(const Algorithm& model) {
  constexpr std::int64_t most = 1000;
  for (std::int64_t machines = 2; machines <= most; ++machines) {
    if (is_about(model, machines) && has_positive_optimum(model, machines)) return machines;
  }
  return is_about(model, 1) && has_positive_optimum(model, 1) ? std::optional<std::int64_t>(1) : std::nullopt;
}

}  // namespace

std::optional<Svg> draw_weights(const Algorithm& model) {
  const std::optional<std::int64_t> machines = sample_machines(model);
  if (!machines || model.annotations.weights.empty()) return std::nullopt;
  const Scale scale(model, *machines);
  const Rational widest = std::max(scale.optimum, scale.level) * Rational(11, 10);
  constexpr int samples = 440;
  std::set<Rational> sizes = {scale.level, scale.optimum};
  for (int i = 0; i <= samples; ++i) sizes.insert(widest * Rational(i, samples));
  std::vector<std::pair<Rational, Rational>> weights;
  std::set<Rational> plateaus;
  Rational highest;
  for (const Rational& size : sizes) {
    const std::optional<Rational> weight = weight_of(model.annotations.weights[0], *machines, size);
    if (!weight || weight->sign() < 0) continue;
    if (!weights.empty() && weights.back().second == *weight) plateaus.insert(*weight);
    highest = std::max(highest, *weight);
    weights.emplace_back(size, *weight);
  }
  if (highest.sign() == 0) highest = 1;

  const Frame frame{300, 170};
  const bool varies = model.optimum.meaning.dependence() != Dependence::constant ||
                      model.level.meaning.dependence() != Dependence::constant;
  Svg svg = frame.start("The weight function of " + model.heading.name,
                        varies ? fmt::format("job size, at m = {}", *machines) : "job size", "weight");
  for (const Rational& size : std::set{Rational(), scale.level, scale.optimum})
    frame.tick_x(svg, (size / widest).approximate(), size.str());
  if (plateaus.size() > 6) plateaus.clear();
  plateaus.insert({Rational(), highest});
  for (const Rational& weight : plateaus) frame.tick_y(svg, (weight / highest).approximate(), weight.str());
  // A rise that is too steep for a slope is a jump, and the line is broken there.
  std::vector<Point> stroke;
  for (const auto& [size, weight] : weights) {
    const Point point = frame.at((size / widest).approximate(), (weight / highest).approximate());
    if (!stroke.empty() && (std::abs(point.y - stroke.back().y) > 6 || point.x - stroke.back().x > 1))
      svg.line(std::exchange(stroke, {}), "upper");
    const std::size_t last = stroke.size() - 1;
    if (stroke.size() >= 2 &&
        std::abs((stroke[last].y - stroke[last - 1].y) * (point.x - stroke[last].x) -
                 (point.y - stroke[last].y) * (stroke[last].x - stroke[last - 1].x)) < 1e-6) {
      stroke.pop_back();
    }
    stroke.push_back(point);
  }
  svg.line(stroke, "upper");
  return svg;
}

std::vector<BoundsRow> bounds_by_machines(const Verifications& results) {
  constexpr std::int64_t most_drawn = 2000;
  std::vector<std::pair<const Claim*, std::string>> claims;
  std::int64_t last = 16;
  for (const Verification& result : results) {
    const Claim* claim = result.proved_claim();
    if (claim == nullptr || !claim->is_standard()) continue;
    claims.emplace_back(claim, result.about.name);
    std::int64_t first = 1;
    while (first <= most_drawn && !claim->ratio_at(first)) ++first;
    if (claim->side == Claim::Side::lower && first <= most_drawn) last = std::max(last, first * 3 / 2);
  }
  std::vector<BoundsRow> rows;
  for (std::int64_t machines = 1; machines <= last; ++machines) {
    BoundsRow row{machines};
    // A lower bound holds for more machines too.
    if (!rows.empty()) row = {machines, rows.back().lower, rows.back().lower_model};
    for (const auto& [claim, name] : claims) {
      const std::optional<Rational> ratio = claim->ratio_at(machines);
      if (ratio && claim->side == Claim::Side::lower && ratio > row.lower) {
        row.lower = ratio;
        row.lower_model = name;
      } else if (ratio && claim->side == Claim::Side::upper && (!row.upper || ratio < row.upper)) {
        row.upper = ratio;
        row.upper_model = name;
      }
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<std::vector<std::string>> bounds_table(const std::vector<BoundsRow>& rows) {
  const auto ratio = [](const std::optional<Rational>& value) {
    return value ? value->str() + " ≈ " + value->decimal(4) : "none";
  };
  std::vector<std::vector<std::string>> table = {{"From m", "Lower bound", "By", "Upper bound", "By"}};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const BoundsRow& row = rows[i];
    // An upper bound such as 2 - 1/m changes with every m, which is shown only for small ones.
    const bool upper_changes = i > 0 && row.upper != rows[i - 1].upper &&
                               (row.machines <= 16 || row.upper_model != rows[i - 1].upper_model);
    if (i == 0 || upper_changes || row.lower != rows[i - 1].lower) {
      table.push_back({std::to_string(row.machines), ratio(row.lower), row.lower_model, ratio(row.upper),
                       row.upper_model});
    }
  }
  return table;
}

std::optional<Svg> draw_bounds(const std::vector<BoundsRow>& rows) {
  // One machine has ratio 1, which would flatten the rest.
  const std::vector<BoundsRow> drawn(rows.begin() + 1, rows.end());
  std::set<Rational> ratios;
  for (const BoundsRow& row : drawn) {
    if (row.lower) ratios.insert(*row.lower);
    if (row.upper) ratios.insert(*row.upper);
  }
  if (ratios.empty()) return std::nullopt;
  const Rational step = ((*ratios.rbegin() - *ratios.begin()) * 2 + Rational(1, 100)).ceil() / 10;
  const Rational low = (*ratios.begin() / step).floor() * step;
  const Rational high = ((*ratios.rbegin() / step).floor() + 1) * step;
  const auto x_of = [&](std::int64_t machines) {
    return std::log(static_cast<double>(machines) / 2) /
           std::log(static_cast<double>(rows.back().machines) / 2);
  };
  const auto y_of = [&](const Rational& ratio) { return ((ratio - low) / (high - low)).approximate(); };

  const Frame frame{500, 250};
  Svg svg = frame.start("The proved lower and upper bounds, by number of machines",
                        "machines, on a logarithmic scale", "competitive ratio");
  for (const int machines : {2, 3, 4, 6, 8, 12, 16, 32, 100, 300, 1000}) {
    if (machines <= rows.back().machines) frame.tick_x(svg, x_of(machines), std::to_string(machines));
  }
  for (Rational ratio = low; ratio <= high; ratio += step) frame.tick_y(svg, y_of(ratio), ratio.decimal(1));
  const auto series = [&](std::optional<Rational> BoundsRow::*bound, const std::string& style,
                          double label_offset) {
    std::vector<Point> stroke;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      const std::optional<Rational>& ratio = drawn[i].*bound;
      if (!ratio) continue;
      const Point point = frame.at(x_of(drawn[i].machines), y_of(*ratio));
      const bool changes = i == 0 || drawn[i - 1].*bound != ratio;
      const bool ends = i + 1 == drawn.size() || !(drawn[i + 1].*bound);
      if (changes && !stroke.empty()) stroke.push_back({point.x, stroke.back().y});
      if (changes || ends) stroke.push_back(point);
      if (changes && (drawn[i].machines <= 16 || style == "lower")) svg.dot(point, style + " point");
      if (!ends) continue;
      svg.line(std::exchange(stroke, {}), style);
      const bool has_room = x_of(drawn[i].machines) > 0.4;
      svg.text({point.x, point.y + label_offset}, fmt::format("{} bound {}", style, ratio->str()),
               has_room ? Svg::Anchor::end : Svg::Anchor::start);
    }
  };
  series(&BoundsRow::upper, "upper", -12);
  series(&BoundsRow::lower, "lower", 22);
  return svg;
}

}  // namespace coverproof::reports
