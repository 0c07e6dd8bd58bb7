#include "verifier/coq/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>

namespace coverproof::coq {

// Every module names the others that it needs in one such sentence.
static std::vector<std::string> imports_of(std::string_view text) {
  constexpr std::string_view opening = "\nFrom Coverproof Require Import";
  std::vector<std::string> names;
  const std::size_t start = text.find(opening);
  for (std::size_t i = start + opening.size(); start != std::string_view::npos && text[i] != '.'; ++i) {
    if (text[i] == ' ' || text[i] == '\n') continue;
    if (text[i - 1] == ' ') names.emplace_back();
    names.back() += text[i];
  }
  return names;
}

void Project::add(const std::string& name, const std::string& text) {
  static const std::map<std::string_view, std::string_view> library = {
#include "coq_library.inc"
  };
  for (const std::string& needed : imports_of(text)) {
    if (std::ranges::count(modules, needed, &Module::name) > 0) continue;
    add(needed, std::string(library.at(needed)));
    modules.back().is_library = true;
  }
  modules.push_back({name, text});
}

void Project::add_data(const std::string& description, const Bytes& data) {
  add("Data",
      fmt::format("(* {} *)\nFrom Coverproof Require Import Bytes.\n\n{}", description, data.definitions()));
}

void Project::add_main(const std::string& opening, const std::string& check, const std::string& theorems,
                       const std::string& proof) {
  // The tactic leaves the computation to the kernel, at Qed, so that it is made only once.
  add("Main", fmt::format("{}Lemma accepted : {} = true.\nProof. vm_cast_no_check (eq_refl true). Qed.\n\n"
                          "{}Theorem main : {}.\nProof. {} Qed.\n",
                          opening, check, theorems, statement, proof));
}

FileSet Project::files() const {
  FileSet files;
  std::string listing = "-Q . Coverproof\n";
  for (const Module& module : modules) {
    files[module.name + ".v"] = module.text;
    listing += module.name + ".v\n";
  }
  files["_CoqProject"] = listing;
  return files;
}

}  // namespace coverproof::coq
