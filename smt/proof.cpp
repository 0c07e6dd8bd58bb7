#include "smt/proof.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

namespace coverproof {

std::string_view name_of(Status status) {
  return std::array{"proved", "failed", "unknown"}.at(static_cast<std::size_t>(status));
}

std::vector<smt::Fact> Sequent::failure() const {
  std::vector<smt::Fact> facts = hypotheses;
  facts.push_back({"The obligation fails.", !goal});
  return facts;
}

std::string Obligation::smtlib(const std::string& model, std::vector<std::string> remarks) const {
  remarks.insert(remarks.begin(), fmt::format("Obligation {} of {}, line {}.", id, model, span.line));
  remarks.insert(remarks.end(), {statement, "It holds exactly when the answer is unsat."});
  return smt::to_smtlib(remarks, sequent.value().failure());
}

Status ObligationGroup::status() const {
  if (std::ranges::count(obligations, Status::failed, &Obligation::status) > 0) return Status::failed;
  return proved() == std::ssize(obligations) ? Status::proved : Status::unknown;
}

std::int64_t ObligationGroup::proved() const {
  return std::ranges::count(obligations, Status::proved, &Obligation::status);
}

std::int64_t Proof::count(Status status) const {
  return std::ranges::count(obligations, status, &Obligation::status);
}

bool Proof::is_complete() const {
  return !stopped && !obligations.empty() && count(Status::proved) == std::ssize(obligations);
}

std::vector<ObligationGroup> Proof::groups() const {
  std::vector<ObligationGroup> found;
  std::map<std::string, std::size_t> places;
  for (const Obligation& obligation : obligations) {
    const auto [place, is_new] = places.try_emplace(obligation.group, found.size());
    if (is_new) found.push_back({obligation.group});
    found[place->second].obligations.push_back(&obligation);
  }
  return found;
}

}  // namespace coverproof
