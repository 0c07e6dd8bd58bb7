#include <fmt/core.h>

#include <set>

#include "models/base/text.h"
#include "models/syntax/tokens.h"
#include "tests/campaign/campaign.h"

namespace coverproof::campaign {
namespace {

using Words = std::vector<std::string>;

std::vector<Words> lines_of(const std::string& text) {
  const Source source("model", text);
  std::vector<Words> lines;
  for (int line = 1; line <= source.line_count(); ++line) {
    Words words;
    for (const Token& token : tokenize(source, line)) words.push_back(token.text);
    words.pop_back();
    if (!words.empty()) lines.push_back(words);
  }
  return lines;
}

// For each word, the words that may stand in its place.
std::map<std::string, Words> alternatives_in(const std::vector<Words>& lines) {
  std::map<std::string, Words> alternatives = {{"<", {"<="}},       {"<=", {"<"}},
                                               {">", {">="}},       {">=", {">"}},
                                               {"=", {"<=", ">="}}, {"least_loaded", {"most_loaded"}}};
  const bool is_algorithm = lines[0][0] == "algorithm";
  Words machines = {"fresh"};
  Words states = is_algorithm ? Words{} : Words{"win"};
  for (const Words& line : lines) {
    if (line[0] == "config" || line[0] == "phase" || line[0] == "step") states.push_back(line[1]);
    for (const std::string& word : line) {
      if (line[0] == "active" && word != "active" && word != ",") machines.push_back(word);
      if (!parse_whole(word)) continue;
      alternatives[word] = {"(" + word + " + 1)", "(" + word + " - 1)"};
      if (is_algorithm)
        alternatives[word].insert(alternatives[word].end(),
                                  {"(" + word + " + 1/1000)", "(" + word + " - 1/1000)"});
    }
  }
  for (const Words& family : {machines, states}) {
    for (const std::string& name : family) alternatives[name] = family;
  }
  return alternatives;
}

std::vector<Words> variants_of(const Words& line, std::map<std::string, Words>& alternatives) {
  const auto arrow = std::ranges::find(line, "->");
  std::vector<Words> variants;
  if (arrow != line.end()) variants.emplace_back();
  for (auto word = line.begin() + (arrow == line.end() ? 1 : 0); word != line.end(); ++word) {
    const auto replaced = [&](auto end, const Words& by) {
      Words& variant = variants.emplace_back(line.begin(), word);
      variant.insert(variant.end(), by.begin(), by.end());
      variant.insert(variant.end(), end, line.end());
    };
    const bool is_name = std::isalpha((*word)[0]) != 0;
    if (!is_name || word > arrow || line[0] == "start" || line[0] == "final") {
      for (const std::string& other : alternatives[*word]) replaced(word + 1, {other});
    }
    if (*word == "in") replaced(word + 2, {"in", word[1] == "[" ? "(" : "["});
    if (*word == ")" && word - line.begin() >= 5 && word[-5] == "in") replaced(word + 1, {"]"});
    // Each action or move after the first can be dropped; a row without its `put` is no model.
    if (word > arrow && *word == ",")
      replaced(std::find_if(word + 1, line.end(),
                            [](const std::string& next) { return next == "," || next == "->"; }),
               {});
  }
  return variants;
}

}  // namespace

std::vector<std::string> mutants_of(const std::string& text) {
  const std::vector<Words> lines = lines_of(text);
  std::map<std::string, Words> alternatives = alternatives_in(lines);
  std::vector<std::string> mutants;
  for (std::size_t at = 1; at < lines.size(); ++at) {
    for (const Words& variant : variants_of(lines[at], alternatives)) {
      if (variant == lines[at]) continue;
      std::vector<Words> changed = lines;
      changed[at] = variant;
      mutants.push_back(joined(changed, "\n", [](const Words& line) { return joined(line, " "); }));
    }
  }
  return mutants;
}

std::string random_algorithm(std::mt19937& random) {
  const auto below = [&](std::size_t bound) { return random() % bound; };
  Words machines = {"a", "b", "c"};
  machines.resize(1 + below(3));
  const auto any_machine = [&] { return machines[below(machines.size())]; };
  const std::size_t configurations = 1 + below(3);
  const std::size_t optimum = 10 + below(6 * machines.size() + 1);
  const std::size_t cap = 4 + below(3);
  std::string text = fmt::format("algorithm random\nmachines m >= {}\n", 1 + below(2));
  text += fmt::format(
      "optimum {0}\nlevel 6\nweight\np >= 6 -> {0}\np < 6 -> min(p, {1})\nclaim optimal >= {0}\nclaim closed "
      "<= {0}\n",
      optimum, below(3) == 0 ? cap : 6);
  if (below(2) == 0) text += fmt::format("claim open < {}\n", 6 * machines.size() - below(2));
  text += fmt::format("active {}\nstart C0\nfinal {}_loaded\nalways\np >= 6 -> put fresh\n",
                      joined(machines, ", "), below(4) == 0 ? "most" : "least");
  for (std::size_t configuration = 0; configuration < configurations; ++configuration) {
    text +=
        fmt::format("config C{}: {}\n", configuration,
                    joined(machines, ", ", [](const std::string& name) { return "L(" + name + ") < 6"; }));
    const std::string reading = Words{"p", "p", "N(a)", "W(a) + p", "L(" + any_machine() + ")"}[below(5)];
    const std::size_t threshold = 1 + below(4);
    for (const std::string side : {"<", ">="}) {
      const std::string target = any_machine();
      const std::string other = any_machine();
      const std::string swap =
          other != target && below(3) == 0 ? fmt::format(", swap {} {}", target, other) : "";
      const std::string fits = below(25) == 0 ? "5" : "6";
      const std::string when =
          fmt::format("{} {} {}, L({}) + p", reading, below(40) == 0 ? "<=" : side, threshold, target);
      text += fmt::format("{} < {} -> put {}{} -> C{}\n", when, fits, target, swap,
                          below(2) == 0 ? configuration : below(configurations));
      text += fmt::format("{0} >= {1} -> put {2}, close {2} -> C{3}\n", when, fits, target,
                          below(configurations));
    }
  }
  return text;
}

}  // namespace coverproof::campaign
