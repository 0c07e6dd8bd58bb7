#include "reports/figures/plot.h"

#include <algorithm>
#include <cmath>

namespace coverproof::reports {

Plot::Plot(Point area, std::string title, const std::string& x_label, const std::string& y_label)
    : figure{{left + area.x + 16, top + area.y + 46}, std::move(title)}, area_(area) {
  figure.line(Ink::axis, {at(0, 1), at(0, 0), at(1, 0)});
  figure.text({left + area.x / 2, top + area.y + 34}, x_label, Ink::quiet);
  figure.text({4, 10}, y_label, Ink::quiet, Figure::Anchor::start);
}

bool Plot::takes_room(std::vector<Extent>& taken, double centre, double size) {
  const Extent wanted{centre - size / 2, centre + size / 2};
  const auto meets = [&](const Extent& other) {
    return other.first < wanted.second && wanted.first < other.second;
  };
  if (std::ranges::any_of(taken, meets)) return false;
  taken.push_back(wanted);
  return true;
}

void Plot::tick_x(double x, const std::string& label) {
  if (!takes_room(x_labels_, at(x, 0).x, Figure::width_of(label) + 4)) return;
  figure.line(Ink::grid, {at(x, 0), at(x, 1)});
  figure.text({at(x, 0).x, top + area_.y + 14}, label, Ink::quiet);
}

void Plot::tick_y(double y, const std::string& label) {
  if (!takes_room(y_labels_, at(0, y).y, 14)) return;
  figure.line(Ink::grid, {at(0, y), at(1, y)});
  figure.text({left - 6, at(0, y).y}, label, Ink::quiet, Figure::Anchor::end);
}

void extend(std::vector<Point>& stroke, Point point) {
  if (stroke.size() >= 2) {
    const Point last = stroke.back();
    const Point before = stroke[stroke.size() - 2];
    if (std::abs((last.y - before.y) * (point.x - last.x) - (point.y - last.y) * (last.x - before.x)) < 1e-6)
      stroke.pop_back();
  }
  stroke.push_back(point);
}

}  // namespace coverproof::reports
