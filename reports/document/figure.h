#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace coverproof::reports {

/// In pixels, with y downwards.
struct Point {
  double x = 0;
  double y = 0;
};

/// What a shape stands for. Each format has its own colours for these.
enum class Ink {
  label,
  quiet,
  alarm,
  axis,
  grid,
  mark,
  arrow,
  upper,
  lower,
  gap,
  node,
  start_node,
  step_node,
  sand,
  stuck,
  outline,
  larger_machine,
  smaller_machine,
  // Jobs are told apart by these.
  tint0,
  tint1,
  tint2,
  tint3,
  tint4,
};

Ink tint(std::size_t number);

/// A picture, for any format to draw.
struct Figure {
  enum class Anchor { start, middle, end };

  struct Shape {
    /// An arrow has round corners, and a head at its last point.
    enum class Kind { line, arrow, area, box, round_box, dot, hollow_dot, text };

    Kind kind = Kind::line;
    Ink ink = Ink::label;
    /// For a box, two opposite corners, the top left one first.
    std::vector<Point> points;
    std::string text;
    Anchor anchor = Anchor::middle;
    /// The job of a run that it shows, from 1, so that a page can step through the run.
    std::size_t job = 0;
  };

  /// Enough for the text in any common font.
  static double width_of(std::string_view text);
  /// Side by side, on one base line.
  static Figure row_of(const std::vector<Figure>& figures);

  Shape& add(Shape::Kind kind, Ink ink, std::vector<Point> points);
  void line(Ink ink, std::vector<Point> points) { add(Shape::Kind::line, ink, std::move(points)); }
  Shape& text(Point at, std::string text, Ink ink = Ink::label, Anchor anchor = Anchor::middle);

  Point size;
  /// For those who cannot see it.
  std::string title;
  std::vector<Shape> shapes;
};

/// For a page that has `figure_style()`.
std::string to_svg_element(const Figure& figure);
std::string to_svg_file(const Figure& figure);
std::string_view figure_style();
/// A `tikzpicture` that needs no TikZ library and no definition.
std::string to_tikz(const Figure& figure);

}  // namespace coverproof::reports
