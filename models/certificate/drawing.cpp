// A certificate as a Graphviz graph. Labels hold only numbers, so nothing needs escaping.

#include <fmt/ranges.h>

#include "models/base/text.h"
#include "models/certificate/certificate.h"

namespace coverproof {

std::string to_dot(const Certificate& certificate) {
  const auto load_label = [&](Certificate::Size load) {
    return load > certificate.target ? std::string("covered") : std::to_string(load);
  };
  const auto machine_label = [](const Certificate::Sizes& jobs) {
    return fmt::format("{{{}}}", fmt::join(jobs, ", "));
  };
  std::string dot = fmt::format(
      "digraph certificate {{\n  label=\"{}/{} on {}; an arrow names the load that takes the job\";\n"
      "  node [shape=box, fontname=\"sans-serif\"];\n",
      certificate.optimum, certificate.target, counted(certificate.machines, "machine"));
  for (const Certificate::Node& node : certificate.nodes) {
    const std::string move =
        node.job ? fmt::format("send {}", *node.job) : "pack " + joined(node.schedule, " ", machine_label);
    dot += fmt::format("  n{0} [label=\"node {0}\\nloads {1}\\n{2}\"{3}];\n", node.id,
                       joined(node.loads, ", ", load_label), move, node.job ? "" : ", style=rounded");
    for (const Certificate::Reply& reply : node.replies) {
      dot += fmt::format("  n{} -> n{} [label=\"{}\"];\n", node.id, reply.node, load_label(reply.load));
    }
  }
  return dot + "}\n";
}

}  // namespace coverproof
