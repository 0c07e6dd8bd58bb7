#include "verifier/coq/language/bytes.h"

#include <fmt/format.h>

#include <string_view>

namespace coverproof::coq {

// Each digit of a number but its last has the base added.
static constexpr std::int64_t digit_base = 128;

void Bytes::add(std::uint64_t number) {
  for (; number >= digit_base; number /= digit_base)
    data_ += static_cast<char>(digit_base + number % digit_base);
  data_ += static_cast<char>(number);
}

void Bytes::add_large(const Rational& number) {
  Rational rest = number;
  while (!rest.to_int64()) {
    const Rational higher = (rest / digit_base).floor();
    data_ += static_cast<char>(digit_base + (rest - higher * digit_base).to_int64().value());
    rest = higher;
  }
  add(rest.to_int64().value());
}

Bytes Bytes::after_count(std::uint64_t count) const {
  Bytes list;
  list.add(count);
  list.append(*this);
  return list;
}

std::string Bytes::definitions() const {
  constexpr std::size_t line_bytes = 16;
  // Coq's stack overflows on a deep term, so neither a part nor a list of parts is long.
  constexpr std::size_t part_lines = 128;
  constexpr std::size_t list_parts = 256;
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  std::size_t parts = 0;
  for (std::size_t next = 0; next < data_.size();) {
    text += fmt::format("Definition part{} :=", parts++);
    std::size_t lines = 0;
    for (; lines < part_lines && next < data_.size(); ++lines) {
      text += "\n(B";
      for (const std::size_t end = next + line_bytes; next < end; ++next) {
        const auto byte = static_cast<unsigned char>(next < data_.size() ? data_[next] : 0);
        text += {' ', 'x', digits[byte / digits.size()], digits[byte % digits.size()]};
      }
    }
    text += " E" + std::string(lines, ')') + ".\n";
  }
  std::string later = "nil";
  for (std::size_t end = parts; end > 0;) {
    const std::size_t first = (end - 1) / list_parts * list_parts;
    text += fmt::format("Definition from{} := (", first);
    for (std::size_t part = first; part < end; ++part) text += fmt::format("part{} :: ", part);
    text += later + ")%list.\n";
    later = fmt::format("from{}", end = first);
  }
  return text + "Definition data : list bytes := " + later + ".\n";
}

}  // namespace coverproof::coq
