// Pictures of a synthesized algorithm.

#include "reports/figures/grid_figures.h"

#include <fmt/format.h>

#include <algorithm>

#include "reports/figures/plot.h"

namespace coverproof::reports {
namespace {

/// Job sizes that go to the less loaded machine, over neighbouring loads.
struct Region {
  std::vector<Point> floor;
  std::vector<Point> ceiling;
  GridPolicy::Route last;
  int last_cell = 0;
};

// The outline passes through the middle of each cell, so a regular staircase is one straight line.
void add_column(std::vector<Region>& regions, int cell, const GridPolicy::Route& route) {
  auto region = std::ranges::find_if(regions, [&](const Region& open) {
    return open.last_cell == cell - 1 && open.last.least <= route.limit && route.least <= open.last.limit;
  });
  const auto pass = [&](double x) {
    extend(region->floor, {x, static_cast<double>(route.least)});
    extend(region->ceiling, {x, static_cast<double>(route.limit)});
  };
  if (region == regions.end()) {
    region = regions.emplace(regions.end());
    pass(cell - 1);
  }
  pass(cell - 0.5);
  region->last = route;
  region->last_cell = cell;
}

}  // namespace

Figure draw_weight(const GridAlgorithm& algorithm) {
  const double widest = algorithm.optimum * 1.1;
  const double highest = algorithm.optimal_weight;
  const int level = algorithm.level();
  Plot plot({270, 160}, "The weight function", "job size", "weight");
  for (const int size : {0, level, algorithm.optimum}) plot.tick_x(size / widest, std::to_string(size));
  for (const int weight : {0, algorithm.optimal_weight, algorithm.weights.back()})
    plot.tick_y(weight / highest, std::to_string(weight));
  std::vector<Point> stroke;
  for (int size = 0; size <= level; ++size)
    extend(stroke, plot.at(size / widest, algorithm.weights[size] / highest));
  plot.figure.line(Ink::upper, stroke);
  plot.figure.line(Ink::upper, {plot.at(level / widest, 1), plot.at(1, 1)});
  plot.figure.add(Figure::Shape::Kind::hollow_dot, Ink::upper, {stroke.back()});
  plot.figure.add(Figure::Shape::Kind::dot, Ink::upper, {plot.at(level / widest, 1)});
  return plot.figure;
}

Figure draw_routes(const GridAlgorithm& algorithm, const GridPolicy& policy, std::int64_t uncovered,
                   int smaller) {
  const int level = algorithm.level();
  const double side = level;
  const std::string title =
      fmt::format("job size ({} uncovered, {})", uncovered,
                  smaller == 0 ? "other empty" : fmt::format("other at {}", smaller - 1));
  Plot plot({230, 200}, "Which machine gets which job", "larger active load", title);
  for (const int mark : {0, level, level / 2}) {
    plot.tick_x(mark / side, std::to_string(mark));
    plot.tick_y(mark / side, std::to_string(mark));
  }
  const int first = std::max(smaller, 1);
  std::vector<Region> regions;
  for (int cell = first; cell <= level; ++cell) {
    for (GridPolicy::Route route : policy.routes(uncovered, cell, smaller)) {
      route.limit = std::min(route.limit, level);
      if (route.machine == GridPolicy::Machine::smaller && route.least < level)
        add_column(regions, cell, route);
    }
  }
  plot.figure.add(Figure::Shape::Kind::box, Ink::larger_machine,
                  {plot.at((first - 1) / side, 1), plot.at(1, 0)});
  for (Region& region : regions) {
    extend(region.floor, {static_cast<double>(region.last_cell), static_cast<double>(region.last.least)});
    extend(region.ceiling, {static_cast<double>(region.last_cell), static_cast<double>(region.last.limit)});
    std::vector<Point> outline = region.floor;
    outline.insert(outline.end(), region.ceiling.rbegin(), region.ceiling.rend());
    for (Point& point : outline) point = plot.at(point.x / side, point.y / side);
    plot.figure.add(Figure::Shape::Kind::area, Ink::smaller_machine, std::move(outline));
  }
  plot.figure.line(Ink::mark, {plot.at((first - 1) / side, 1 - (first - 1) / side), plot.at(1, 0)});
  return plot.figure;
}

}  // namespace coverproof::reports
