// The JSON form of a certificate, in both directions.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "models/base/line_reader.h"
#include "models/base/text.h"
#include "models/certificate/certificate.h"

namespace coverproof {
namespace {

using Json = nlohmann::json;
constexpr std::string_view format_name = "coverproof-certificate";

// Numbers are capped so that no sum over a file of the permitted size can overflow.
constexpr std::int64_t largest_number = 1'000'000'000;

class CertificateReader {
 public:
  Certificate read(const std::string& text) {
    const Json file = parse(text);
    if (member(file, "format") != format_name) fail(fmt::format("\"format\" is not \"{}\"", format_name));
    if (const std::int64_t version = number(file, "version"); version != certificate_version) {
      fail(fmt::format("version {} is not known; this program reads version {}", version,
                       certificate_version));
    }
    Certificate certificate{.machines = number(file, "machines"),
                            .optimum = number(file, "optimum"),
                            .target = number(file, "target"),
                            .root = number(file, "root")};
    for (const Json& node : list(member(file, "nodes"), "nodes"))
      certificate.nodes.push_back(read_node(node));
    return certificate;
  }

 private:
  Json parse(const std::string& text) {
    // Follows the parser, to name the node in which a damaged file ends and to refuse a key given twice.
    std::vector<std::set<std::string>> keys;
    bool at_id = false;
    const auto follow = [&](int depth, Json::parse_event_t event, const Json& parsed) {
      if (depth > 10) fail("the nesting is deeper than a certificate's");
      if (event == Json::parse_event_t::object_start) keys.emplace_back();
      if (event == Json::parse_event_t::object_end) keys.pop_back();
      if (event == Json::parse_event_t::key && !keys.back().insert(parsed.get<std::string>()).second) {
        fail(fmt::format("the key {} is given twice", in_quotes(parsed.get<std::string>())));
      }
      if (at_id && parsed.is_number_unsigned()) node_ = parsed.get<std::int64_t>();
      at_id = event == Json::parse_event_t::key && parsed == "id";
      return true;
    };
    const std::string plain = as_utf8(text);
    try {
      Json file = Json::parse(plain, follow);
      node_.reset();
      return file;
    } catch (const Json::parse_error& error) {
      const std::string_view read =
          std::string_view(plain).substr(0, std::max<std::size_t>(1, std::min(error.byte, plain.size())) - 1);
      const Span span{static_cast<int>(std::ranges::count(read, '\n')) + 1,
                      static_cast<int>(read.size() - read.rfind('\n'))};
      throw MalformedCertificate{
          error.byte >= plain.size() ? "the file is cut short" : "this is not valid JSON", node_, span};
    } catch (const Json::exception&) {
      fail("a number is out of range");
    }
  }

  static std::string as_utf8(const std::string& bytes) {
    LineSplitter lines;
    lines.feed(bytes);
    lines.finish();
    std::string text;
    while (const auto line = lines.next()) text.append(*line).push_back('\n');
    return text;
  }

  Certificate::Node read_node(const Json& object) {
    node_ = number(object, "id");
    Certificate::Node node{.id = *node_,
                           .loads = sizes(member(object, "loads"), "loads"),
                           .jobs = sizes(member(object, "jobs"), "jobs")};
    if (object.contains("job") == object.contains("schedule"))
      fail("a node has either a \"job\" or a \"schedule\"");
    if (object.contains("schedule")) {
      node.schedule = groups(object["schedule"], "schedule");
      return node;
    }
    node.job = number(object, "job");
    for (const Json& reply : list(member(object, "replies"), "replies")) {
      node.replies.push_back({.load = number(reply, "load"), .node = number(reply, "node")});
      if (reply.contains("glue")) node.replies.back().glue = groups(reply["glue"], "glue");
    }
    return node;
  }

  const Json& member(const Json& object, const char* key) const {
    if (!object.is_object() || !object.contains(key)) fail(fmt::format("\"{}\" is missing", key));
    return object[key];
  }

  const Json& list(const Json& value, const char* key) const {
    if (!value.is_array()) fail(fmt::format("\"{}\" is not a list", key));
    return value;
  }

  std::int64_t whole(const Json& value, const char* key) const {
    if (!value.is_number_unsigned() || value.get<std::uint64_t>() > largest_number) {
      fail(fmt::format("\"{}\" takes whole numbers from 0 to {}", key, largest_number));
    }
    return value.get<std::int64_t>();
  }

  std::int64_t number(const Json& object, const char* key) const { return whole(member(object, key), key); }

  Certificate::Sizes sizes(const Json& value, const char* key) const {
    Certificate::Sizes result;
    for (const Json& size : list(value, key)) result.push_back(whole(size, key));
    return result;
  }

  std::vector<Certificate::Sizes> groups(const Json& value, const char* key) const {
    std::vector<Certificate::Sizes> result;
    for (const Json& group : list(value, key)) result.push_back(sizes(group, key));
    return result;
  }

  [[noreturn]] void fail(std::string reason) const { throw MalformedCertificate{std::move(reason), node_}; }

  std::optional<Certificate::NodeId> node_;
};

std::string sizes_json(const Certificate::Sizes& sizes) {
  return fmt::format("[{}]", fmt::join(sizes, ","));
}

std::string reply_json(const Certificate::Reply& reply) {
  const std::string glue =
      reply.glue.empty() ? "" : ",\"glue\":[" + joined(reply.glue, ",", sizes_json) + "]";
  return fmt::format(R"({{"load":{},"node":{}{}}})", reply.load, reply.node, glue);
}

std::string node_json(const Certificate::Node& node) {
  const std::string move =
      node.job ? fmt::format(R"("job":{},"replies":[{}])", *node.job, joined(node.replies, ",", reply_json))
               : fmt::format(R"("schedule":[{}])", joined(node.schedule, ",", sizes_json));
  return fmt::format(R"({{"id":{},"loads":{},"jobs":{},{}}})", node.id, sizes_json(node.loads),
                     sizes_json(node.jobs), move);
}

}  // namespace

std::string to_json(const Certificate& certificate) {
  return fmt::format(
      R"({{"format":"{}","version":{},"machines":{},"optimum":{},"target":{},"root":{},"nodes":[)"
      "\n{}\n]}}\n",
      format_name, certificate_version, certificate.machines, certificate.optimum, certificate.target,
      certificate.root, joined(certificate.nodes, ",\n", node_json));
}

Certificate parse_certificate(const std::string& text) {
  return CertificateReader().read(text);
}

}  // namespace coverproof
