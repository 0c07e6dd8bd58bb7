#include "models/algorithm/algorithm.h"

namespace coverproof {

std::int64_t Row::empty_machines_needed() const {
  return std::ranges::count_if(actions.meaning, &Action::needs_empty_machine);
}

std::string Algorithm::ratio() const {
  if (optimum.meaning.is_number() && level.meaning.is_number())
    return (optimum.meaning.number() / level.meaning.number()).str();
  if (level.meaning.is_number() && level.meaning.number() == 1) return optimum.text;
  const auto operand = [](const Written<Expression>& value) {
    if (value.meaning.is_number() && value.meaning.number().is_whole()) return value.meaning.number().str();
    return value.text.find_first_of("+-*/") == std::string::npos ? value.text : "(" + value.text + ")";
  };
  return operand(optimum) + "/" + operand(level);
}

bool Algorithm::rows_mention(Quantity quantity) const {
  const auto any_row = [&](const std::vector<Row>& rows) {
    return std::ranges::any_of(rows, [&](const Row& row) { return row.when.meaning.mentions(quantity); });
  };
  return any_row(always) || std::ranges::any_of(configurations, any_row, &Configuration::rows);
}

std::string Algorithm::describe(const Row& row) const {
  return row.when.text + " -> " + row.actions.text +
         (row.next ? " -> " + configurations[*row.next].name : "");
}

}  // namespace coverproof
