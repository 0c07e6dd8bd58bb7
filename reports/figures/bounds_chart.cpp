// The bounds by number of machines, as two staircases with the open gap between them.

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "reports/figures/figures.h"
#include "reports/figures/plot.h"

namespace coverproof::reports {
namespace {

// One of 1, 2 and 5 times a power of ten.
Rational tick_step(const Rational& range) {
  constexpr int most_ticks = 9;
  for (Rational power(1, 100);; power = power * 10) {
    for (const int factor : {1, 2, 5}) {
      if (range <= power * factor * most_ticks) return power * factor;
    }
  }
}

class BoundsChart {
 public:
  BoundsChart(const std::vector<BoundsPoint>& points, const std::set<Rational>& ratios, double width)
      : points_(points),
        step_(tick_step(*ratios.rbegin() - *ratios.begin())),
        low_(((*ratios.begin() / step_).ceil() - 1) * step_),
        high_(((*ratios.rbegin() / step_ + Rational(1, 3)).floor() + 1) * step_),
        plot_({width - 64, 300}, "The proved lower and upper bounds, by number of machines",
              "number of machines", "competitive ratio") {}

  Figure draw() {
    for (const BoundsPoint& point : points_) {
      const std::int64_t machines = point.machines;
      if (machines % (machines <= 10   ? 1
                      : machines <= 16 ? 2
                      : machines <= 24 ? 4
                      : machines <= 64 ? 8
                                       : 50) ==
          0)
        plot_.tick_x(x_of(static_cast<double>(machines)), std::to_string(machines));
    }
    for (Rational ratio = low_; ratio <= high_; ratio += step_)
      plot_.tick_y(y_of(ratio), ratio.decimal(step_ < 1 ? 2 : 0));
    for (std::size_t first = 0, last = 0; first < points_.size(); first = ++last) {
      const BoundsPoint& point = points_[first];
      while (last + 1 < points_.size() && points_[last + 1].lower == point.lower &&
             points_[last + 1].upper == point.upper)
        ++last;
      if (point.lower && point.lower < point.upper)
        plot_.figure.add(Figure::Shape::Kind::box, Ink::gap,
                         {place(point, -half, *point.upper), place(points_[last], half, *point.lower)});
    }
    staircase(&BoundsPoint::upper, Ink::upper);
    staircase(&BoundsPoint::lower, Ink::lower);
    return plot_.figure;
  }

 private:
  static constexpr double half = 0.5;

  // Logarithmic, as the bounds change most among few machines.
  double x_of(double machines) const {
    const double first = static_cast<double>(points_.front().machines) - half;
    return std::log(machines / first) /
           std::log((static_cast<double>(points_.back().machines) + half) / first);
  }
  double y_of(const Rational& ratio) const { return ((ratio - low_) / (high_ - low_)).approximate(); }
  Point place(const BoundsPoint& point, double offset, const Rational& ratio) const {
    return plot_.at(x_of(static_cast<double>(point.machines) + offset), y_of(ratio));
  }

  void staircase(std::optional<Rational> BoundsPoint::*bound, Ink ink) {
    std::vector<Point> stroke;
    std::optional<Rational> last;
    for (const BoundsPoint& point : points_) {
      const std::optional<Rational>& ratio = point.*bound;
      if (!ratio) {
        if (!stroke.empty()) plot_.figure.line(ink, std::exchange(stroke, {}));
        continue;
      }
      if (!stroke.empty() && last == ratio) {
        stroke.pop_back();
      } else {
        stroke.push_back(place(point, -half, *ratio));
      }
      stroke.push_back(place(point, half, *ratio));
      last = ratio;
    }
    if (!stroke.empty()) plot_.figure.line(ink, stroke);
    if (!last) return;
    // The legend stands above the plot.
    const Point key{plot_.at(1, 1).x - (ink == Ink::upper ? 0 : 84), 10};
    plot_.figure.line(ink, {{key.x - 24, key.y}, {key.x - 4, key.y}});
    plot_.figure.text({key.x - 30, key.y}, ink == Ink::upper ? "upper" : "lower", Ink::label,
                      Figure::Anchor::end);
  }

  const std::vector<BoundsPoint>& points_;
  Rational step_;
  Rational low_;
  Rational high_;
  Plot plot_;
};

}  // namespace

std::optional<Figure> draw_bounds(const std::vector<BoundsPoint>& points, double width) {
  std::set<Rational> ratios;
  for (const BoundsPoint& point : points) {
    if (point.lower) ratios.insert(*point.lower);
    if (point.upper) ratios.insert(*point.upper);
  }
  if (ratios.empty()) return std::nullopt;
  return BoundsChart(points, ratios, width).draw();
}

}  // namespace coverproof::reports
