// Graphviz lays out boxes of given sizes, and the picture is drawn here. So no user's text goes into DOT,
// and the result does not depend on the fonts that are installed.

#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "models/base/program.h"
#include "models/base/text.h"
#include "reports/pictures.h"

namespace coverproof::reports {
namespace {

constexpr double points_per_inch = 72;

struct Graph {
  struct Box {
    std::string label;
    std::string_view style;
  };

  void connect(std::size_t from, std::size_t to, const std::string& label) {
    std::string& text = arrows[{from, to}];
    text += (text.empty() ? "" : ",") + label;
  }

  std::vector<Box> boxes;
  std::map<std::pair<std::size_t, std::size_t>, std::string> arrows;
};

Graph graph_of(const Algorithm& model) {
  Graph graph;
  for (std::size_t from = 0; from < model.configurations.size(); ++from) {
    const Configuration& configuration = model.configurations[from];
    graph.boxes.push_back({configuration.name, from == model.start.meaning ? "node start" : "node"});
    const auto connect = [&](const std::vector<Row>& rows, std::string_view prefix) {
      for (std::size_t i = 0; i < rows.size(); ++i)
        graph.connect(from, rows[i].next.value_or(ConfigId(from)), fmt::format("{}{}", prefix, i + 1));
    };
    connect(model.always, "A");
    connect(configuration.rows, "");
  }
  return graph;
}

Graph graph_of(const Adversary& model) {
  Graph graph;
  const std::size_t end = model.stages.size();
  for (std::size_t from = 0; from < end; ++from) {
    const Stage& stage = model.stages[from];
    graph.boxes.push_back({stage.name, from == model.start.meaning ? "node start"
                                       : stage.invariant           ? "node"
                                                                   : "node step"});
    for (std::size_t i = 0; i < stage.rules.size(); ++i) {
      const auto* next = std::get_if<StageId>(&stage.rules[i].next.meaning);
      graph.connect(from, next != nullptr ? std::size_t{*next} : end, std::to_string(i + 1));
    }
  }
  graph.boxes.push_back({"win", "node win"});
  return graph;
}

std::string layout_request(const Graph& graph) {
  std::string dot =
      "digraph { rankdir=LR; nodesep=0.25; ranksep=0.25; node [shape=box, fixedsize=true, label=\"\", "
      "height=0.42];\n";
  for (std::size_t i = 0; i < graph.boxes.size(); ++i)
    dot +=
        fmt::format("{} [width={:.3f}];\n", i, (Svg::width_of(graph.boxes[i].label) + 24) / points_per_inch);
  for (const auto& [ends, label] : graph.arrows) {
    dot += fmt::format(
        R"({} -> {} [label=<<table border="0" fixedsize="true" width="{:.0f}" height="16"><tr><td></td></tr></table>>];)",
        ends.first, ends.second, Svg::width_of(label) + 8);
  }
  return dot + "}\n";
}

void draw_arrow(Svg& svg, const std::vector<Point>& points) {
  svg.curve(points, "arrow");
  const Point end = points.back();
  const Point before = points[points.size() - 2];
  const double length = std::max(0.01, std::hypot(end.x - before.x, end.y - before.y));
  const Point along{(end.x - before.x) / length, (end.y - before.y) / length};
  svg.polygon({{end.x + 9 * along.x, end.y + 9 * along.y},
               {end.x - 3.5 * along.y, end.y + 3.5 * along.x},
               {end.x + 3.5 * along.y, end.y - 3.5 * along.x}},
              "head");
}

}  // namespace

Svg draw_diagram(const Verification& result) {
  const Graph graph = result.about.model.algorithm() ? graph_of(*result.about.model.algorithm())
                                                     : graph_of(*result.about.model.adversary());
  const ProgramResult layout =
      Program{"dot", "graphviz"}.run({"-Tplain"}, layout_request(graph), std::chrono::seconds(20));
  if (layout.exit_code != 0 || !layout.output.starts_with("graph "))
    throw InputError(result.about.file, "the program 'dot' (package graphviz) could not lay out the diagram");

  std::string text = layout.output;
  for (std::size_t at = 0; (at = text.find("\\\n", at)) != std::string::npos;) text.erase(at, 2);
  std::istringstream lines(text);
  std::string word;
  Point size;
  lines >> word >> word >> size.x >> size.y;
  constexpr double margin = 8;
  const auto read_point = [&](std::istream& from) {
    Point inches;
    from >> inches.x >> inches.y;
    return Point{margin + inches.x * points_per_inch, margin + (size.y - inches.y) * points_per_inch};
  };
  Svg svg({size.x * points_per_inch + 2 * margin, size.y * points_per_inch + 2 * margin},
          "Where each row of " + result.about.name + " leads");
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    std::size_t from = 0;
    if (!(fields >> word >> from)) continue;
    if (word == "node") {
      const Graph::Box& box = graph.boxes.at(from);
      const Point centre = read_point(fields);
      const double width = Svg::width_of(box.label) + 24;
      svg.box({centre.x - width / 2, centre.y - 15}, {width, 30}, box.style, 7);
      svg.text(centre, box.label);
      continue;
    }
    std::size_t to = 0;
    std::size_t count = 0;
    fields >> to >> count;
    std::vector<Point> points(count);
    for (Point& point : points) point = read_point(fields);
    if (count >= 4) draw_arrow(svg, points);
    // The line ends with the label's position, a style and a colour.
    std::size_t position = line.size();
    for (int field = 0; field < 4; ++field) position = line.rfind(' ', position - 1);
    std::istringstream after_label(line.substr(position));
    svg.text(read_point(after_label), graph.arrows.at({from, to}), Svg::Anchor::middle, "quiet");
  }
  return svg;
}

}  // namespace coverproof::reports
