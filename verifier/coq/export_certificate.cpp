// Writes a certificate as `decode_nodes` of Certificate.v reads it. Coq's game has no covered machines: a job
// that goes to one is booked on an uncovered one, so those loads and replies are left out.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "verifier/coq/export.h"
#include "verifier/coq/statement.h"

namespace coverproof::coq {
namespace {

class NodeWriter {
 public:
  explicit NodeWriter(const Certificate& certificate) : certificate_(certificate) {
    for (const Certificate::Node& node : certificate.nodes) by_id_[node.id] = &node;
  }

  // Each node comes after those that it leads to. Plays can be long, so there is no recursion.
  Bytes write() {
    for (std::vector<Certificate::NodeId> pending = {certificate_.root}; !pending.empty();) {
      const Certificate::Node& node = *by_id_.at(pending.back());
      const std::size_t waiting = pending.size();
      for (const auto& [load, reply] : replies_of(node)) {
        if (!places_.contains(reply->node)) pending.push_back(reply->node);
      }
      if (pending.size() > waiting) continue;
      pending.pop_back();
      if (places_.emplace(node.id, places_.size()).second) write_node(node);
    }
    return bytes_.after_count(places_.size());
  }

 private:
  using Sizes = Certificate::Sizes;

  std::map<Certificate::Size, const Certificate::Reply*> replies_of(const Certificate::Node& node) const {
    std::map<Certificate::Size, const Certificate::Reply*> replies;
    for (const Certificate::Reply& reply : node.replies) {
      if (node.job && reply.load <= certificate_.target) replies[reply.load] = &reply;
    }
    return replies;
  }

  void write_sizes(const Sizes& sizes) {
    std::vector<std::pair<Certificate::Size, std::uint64_t>> runs;
    for (const Certificate::Size size : sizes) {
      if (runs.empty() || runs.back().first != size) runs.emplace_back(size, 0);
      ++runs.back().second;
    }
    bytes_.add(runs.size());
    for (const auto& [size, count] : runs) {
      bytes_.add(2 * size + (count > 1 ? 1 : 0));
      if (count > 1) bytes_.add(count);
    }
  }

  void write_groups(std::vector<Sizes> groups) {
    std::erase_if(groups, [](const Sizes& group) { return group.size() == 1; });
    bytes_.add(groups.size());
    for (Sizes& group : groups) {
      std::ranges::sort(group);
      write_sizes(group);
    }
  }

  void write_node(const Certificate::Node& node) {
    Sizes loads = node.loads;
    std::erase(loads, certificate_.target + 1);
    std::ranges::sort(loads);
    write_sizes(loads);
    Sizes jobs = node.jobs;
    std::ranges::sort(jobs, std::greater());
    write_sizes(jobs);
    bytes_.add(node.job.value_or(0));
    if (!node.job) write_groups(node.schedule);
    for (const auto& [load, reply] : replies_of(node)) {
      bytes_.add(2 * (places_.at(node.id) - places_.at(reply->node)) + (reply->glue.empty() ? 0 : 1));
      if (!reply->glue.empty()) write_groups(reply->glue);
    }
  }

  const Certificate& certificate_;
  std::unordered_map<Certificate::NodeId, const Certificate::Node*> by_id_;
  std::unordered_map<Certificate::NodeId, std::uint64_t> places_;
  Bytes bytes_;
};

}  // namespace

Project project_of(const Certificate& certificate, const Claim& claim) {
  const Statement statement(claim);
  Project project = statement.project();
  project.add_data("The adversary's strategy, as Certificate.v reads it.", NodeWriter(certificate).write());
  project.add_main(statement.opening("Certificate Data"),
                   fmt::format("check_certificate {} {} {} (decode_nodes data)", certificate.machines,
                               certificate.optimum, certificate.target),
                   "", "exact (certificate_defeats _ _ _ _ accepted).");
  return project;
}

}  // namespace coverproof::coq
