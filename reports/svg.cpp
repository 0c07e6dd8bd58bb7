#include "reports/svg.h"

#include <fmt/core.h>

#include <array>

#include "models/base/text.h"
#include "reports/markup/escape.h"

namespace coverproof::reports {
namespace {

std::string coordinates(Point point) {
  return fmt::format("{:.1f},{:.1f}", point.x, point.y);
}

}  // namespace

std::string_view figure_style() {
  return
#include "figure.css.inc"
      ;
}

double Svg::width_of(std::string_view text) {
  return 7.3 * static_cast<double>(decode_utf8(text).size());
}

void Svg::line(const std::vector<Point>& points, std::string_view style) {
  body_ += fmt::format("<polyline class=\"{}\" points=\"{}\"/>\n", style, joined(points, " ", coordinates));
}

void Svg::curve(const std::vector<Point>& points, std::string_view style) {
  body_ += fmt::format("<path class=\"{}\" d=\"M{} C{}\"/>\n", style, coordinates(points[0]),
                       joined(std::vector(points.begin() + 1, points.end()), " ", coordinates));
}

void Svg::polygon(const std::vector<Point>& points, std::string_view style) {
  body_ += fmt::format("<polygon class=\"{}\" points=\"{}\"/>\n", style, joined(points, " ", coordinates));
}

void Svg::box(Point corner, Point size, std::string_view style, double radius) {
  body_ += fmt::format(
      "<rect class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" rx=\"{:.0f}\"/>\n",
      style, corner.x, corner.y, size.x, size.y, radius);
}

void Svg::dot(Point centre, std::string_view style) {
  body_ += fmt::format("<circle class=\"{}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\"/>\n", style, centre.x,
                       centre.y);
}

void Svg::text(Point at, std::string_view text, Anchor anchor, std::string_view style) {
  body_ += fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", style,
                       at.x, at.y + 4,
                       std::array{"start", "middle", "end"}.at(static_cast<std::size_t>(anchor)), xml(text));
}

void Svg::begin_job(std::size_t number) {
  body_ += fmt::format("<g data-job=\"{}\">\n", number);
}

void Svg::end_job() {
  body_ += "</g>\n";
}

std::string Svg::file() const {
  return written(fmt::format("<style>\n{}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n",
                             figure_style()));
}

std::string Svg::written(const std::string& style) const {
  return fmt::format(
      "<svg {0}class=\"figure\" role=\"img\" viewBox=\"0 0 {1:.0f} {2:.0f}\" width=\"{1:.0f}\" "
      "height=\"{2:.0f}\">\n<title>{3}</title>\n{4}{5}</svg>\n",
      style.empty() ? "" : "xmlns=\"http://www.w3.org/2000/svg\" ", size_.x, size_.y, xml(title_), style,
      body_);
}

}  // namespace coverproof::reports
