#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace coverproof::reports {

struct Point {
  double x = 0;
  double y = 0;
};

/// A picture. Its colours come from classes in assets/figure.css, so it follows the reader's theme.
class Svg {
 public:
  enum class Anchor { start, middle, end };
  /// Text is set in a monospace font, so its width is known without measuring.
  static double width_of(std::string_view text);

  Svg(Point size, std::string title) : size_(size), title_(std::move(title)) {}

  void line(const std::vector<Point>& points, std::string_view style);
  /// A start, then three points for each cubic Bézier piece.
  void curve(const std::vector<Point>& points, std::string_view style);
  void polygon(const std::vector<Point>& points, std::string_view style);
  void box(Point corner, Point size, std::string_view style, double radius = 0);
  void dot(Point centre, std::string_view style);
  void text(Point at, std::string_view text, Anchor anchor = Anchor::middle,
            std::string_view style = "label");
  /// Wraps what follows in a group that the page's script can show or hide.
  void begin_job(std::size_t number);
  void end_job();

  /// For a page that has the style sheet.
  std::string element() const { return written(""); }
  std::string file() const;

 private:
  std::string written(const std::string& style) const;

  Point size_;
  std::string title_;
  std::string body_;
};

std::string_view figure_style();

}  // namespace coverproof::reports
