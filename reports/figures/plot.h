#pragma once

#include "reports/document/figure.h"

namespace coverproof::reports {

/// A figure with two axes, each running from 0 to 1. A tick whose label would meet an earlier one is left
/// out.
class Plot {
 public:
  Plot(Point area, std::string title, const std::string& x_label, const std::string& y_label);

  Point at(double x, double y) const { return {left + x * area_.x, top + (1 - y) * area_.y}; }
  void tick_x(double x, const std::string& label);
  void tick_y(double y, const std::string& label);

  Figure figure;

 private:
  static constexpr double left = 48;
  static constexpr double top = 30;

  /// From its left or upper end to the other.
  using Extent = std::pair<double, double>;
  static bool takes_room(std::vector<Extent>& taken, double centre, double size);

  Point area_;
  std::vector<Extent> x_labels_;
  std::vector<Extent> y_labels_;
};

/// Adds a point to a stroke. Points on one straight line are merged.
void extend(std::vector<Point>& stroke, Point point);

}  // namespace coverproof::reports
