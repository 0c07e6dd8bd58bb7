#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace coverproof {

enum class Separator : char { space = ' ', comma = ',', semicolon = ';', tab = '\t' };

struct Field {
  /// Without its quotes and the spaces round it.
  std::string text;
  /// In bytes from the start of the line.
  std::size_t offset = 0;
  bool quoted = false;
};

/// Splits one row, and drops the empty fields at its end. False when a quote is left open.
bool split_fields(std::string_view row, Separator separator, std::vector<Field>& fields);
std::vector<Field> fields_of(std::string_view row, Separator separator);

/// The first of semicolon, tab and comma that separates two fields of the row; else the space.
Separator likely_separator(std::string_view row);

/// Whether a field is meant as a number, even if it is a bad one.
bool looks_numeric(const Field& field);
/// Whether the text is numbers between spaces, if its commas are decimal marks.
bool could_be_decimal_commas(std::string_view text);

}  // namespace coverproof
