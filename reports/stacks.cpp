// Machines drawn as stacks of jobs: conversions and counterexamples.

#include <fmt/core.h>

#include "reports/pictures.h"

namespace coverproof::reports {
namespace {

struct Slab {
  std::string label;
  Rational size;
  std::string style;
  /// The job's place in a run, from 1.
  std::size_t job = 0;
};

struct Panel {
  std::string title;
  std::vector<std::vector<Slab>> machines;
};

struct Mark {
  std::string label;
  Rational load;
};

Svg draw_panels(const std::string& title, const std::vector<Panel>& panels, const std::vector<Mark>& marks) {
  constexpr double height = 230;
  constexpr double top = 14;
  constexpr double gap = 26;
  Rational tallest;
  double column = 34;
  double left = 0;
  for (const Mark& mark : marks) {
    tallest = std::max(tallest, mark.load);
    left = std::max(left, Svg::width_of(mark.label) + 14);
  }
  for (const Panel& panel : panels) {
    for (const std::vector<Slab>& machine : panel.machines) {
      Rational load;
      for (const Slab& slab : machine) {
        load += slab.size;
        column = std::clamp(Svg::width_of(slab.label) + 6, column, 110.0);
      }
      tallest = std::max(tallest, load);
    }
  }
  const auto width_of = [&](const Panel& panel) {
    return std::max(static_cast<double>(panel.machines.size()) * (column + 4), Svg::width_of(panel.title));
  };
  double width = left;
  for (const Panel& panel : panels) width += width_of(panel) + gap;
  const auto y_of = [&](const Rational& load) { return top + height * (1 - (load / tallest).approximate()); };

  Svg svg({width - gap + 8, top + height + 30}, title);
  for (const Mark& mark : marks) {
    svg.line({{left - 6, y_of(mark.load)}, {width - gap, y_of(mark.load)}}, "mark");
    svg.text({left - 9, y_of(mark.load)}, mark.label, Svg::Anchor::end, "quiet");
  }
  for (const Panel& panel : panels) {
    svg.text({left + width_of(panel) / 2, top + height + 17}, panel.title);
    double x = left + (width_of(panel) - static_cast<double>(panel.machines.size()) * (column + 4)) / 2;
    for (const std::vector<Slab>& machine : panel.machines) {
      svg.line({{x, top + height + 1}, {x + column, top + height + 1}}, "axis");
      Rational load;
      for (const Slab& slab : machine) {
        const double bottom = y_of(load);
        const double upper = y_of(load += slab.size);
        if (slab.job > 0) svg.begin_job(slab.job);
        svg.box({x, upper}, {column, bottom - upper}, "slab " + slab.style);
        const bool fits = bottom - upper >= 11;
        if ((fits || &slab == &machine.back()) && Svg::width_of(slab.label) <= column)
          svg.text({x + column / 2, fits ? (upper + bottom) / 2 : upper - 8}, slab.label);
        if (slab.job > 0) svg.end_job();
      }
      x += column + 4;
    }
    left += width_of(panel) + gap;
  }
  return svg;
}

}  // namespace

Svg draw_conversion(const ConversionPicture& conversion) {
  // Jobs of one size keep their colour on both sides.
  std::map<std::string, std::size_t> colours;
  const auto panel = [&](std::string title, const std::vector<ConversionPicture::Stack>& stacks) {
    Panel drawn{std::move(title)};
    for (const ConversionPicture::Stack& stack : stacks) {
      std::vector<Slab>& machine = drawn.machines.emplace_back();
      for (const ConversionPicture::Block& block : stack) {
        const bool is_sand = block.nature == JobKind::Nature::sand;
        machine.push_back(
            {block.label, block.size,
             is_sand
                 ? "sand"
                 : fmt::format("c{}", colours.try_emplace(block.label, colours.size()).first->second % 5)});
      }
    }
    return drawn;
  };
  std::vector<Panel> panels = {panel("before", conversion.before), panel("after", conversion.after)};
  if (!conversion.left_over.empty()) panels.push_back(panel("saved", {conversion.left_over}));
  return draw_panels("Conversion " + conversion.name + ": " + conversion.text, panels,
                     {{conversion.optimum.str(), conversion.optimum}});
}

Svg draw_run(const Counterexample& run) {
  const auto panel = [&](std::string title, const Assignment& assignment) {
    Panel drawn{std::move(title), std::vector<std::vector<Slab>>(run.machines)};
    for (std::size_t job = 0; job < assignment.size(); ++job) {
      drawn.machines[assignment[job]].push_back(
          {run.jobs[job].str(), run.jobs[job], fmt::format("c{}", job % 5), job + 1});
    }
    return drawn;
  };
  Assignment online;
  for (const TraceStep& step : run.trace) online.push_back(step.machine);
  std::vector<Panel> panels = {panel("algorithm", online)};
  if (!run.optimal_assignment.empty()) panels.push_back(panel("offline", run.optimal_assignment));
  if (online.size() < run.jobs.size())
    panels.push_back({"not placed", {{{run.jobs.back().str(), run.jobs.back(), "stuck", run.jobs.size()}}}});
  return draw_panels(
      run.reason, panels,
      {{"level " + run.level.str(), run.level}, {"optimum " + run.optimum.str(), run.optimum}});
}

}  // namespace coverproof::reports
