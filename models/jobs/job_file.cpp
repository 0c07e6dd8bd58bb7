// The layout of a job file is worked out from its first few rows. The rest is then streamed.

#include "models/jobs/job_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "models/jobs/fields.h"

namespace coverproof {
namespace {

// Whether a field is meant as a number, even if it is a bad one.
bool looks_numeric(const Field& field) {
  const std::string text = lower_case(field.text);
  if (text == "nan" || text == "inf" || text == "infinity" || text == "∞" || text == "n/a" || text == "na" ||
      text == "null")
    return true;
  if (text.starts_with("−") || (text.starts_with('#') && text.size() > 1)) return true;
  const std::size_t digit = text.find_first_not_of("+-.,");
  return digit < text.size() && text[digit] >= '0' && text[digit] <= '9';
}

class JobReader {
 public:
  JobReader(const std::string& name, const ByteSource& bytes, const JobFileOptions& options)
      : name_(name), options_(options), rows_(name, bytes), decimal_(options.decimal) {}

  std::vector<std::string> read(const std::function<void(const Rational&, int)>& take) {
    read_preamble();
    if (rows_.peek() == nullptr && !preamble_.empty())
      fail(preamble_.back(), {},
           in_quotes(trimmed(preamble_.back().text)) + " is not a number, and no sizes follow it");
    if (rows_.peek() == nullptr) throw InputError(name_, "the file holds no jobs");
    decide_layout();
    for (; rows_.peek() != nullptr; rows_.pop()) {
      while (!split_fields(rows_.peek()->text, separator_, fields_)) {
        if (!rows_.extend_first()) fail(*rows_.peek(), {}, "a quote is opened and never closed");
      }
      const JobRow& row = *rows_.peek();
      if (column_) {
        take(size_of(row, cell_of(row)), row.line);
        continue;
      }
      for (const Field& field : fields_) {
        if (separator_ == Separator::space && field.text == "#") break;
        take(size_of(row, field), row.line);
      }
    }
    return notes_;
  }

 private:
  [[noreturn]] void fail(const JobRow& row, const Field& field, std::string message) const {
    const auto characters = [](std::string_view text) { return static_cast<int>(decode_utf8(text).size()); };
    const Span span{row.line, characters(row.text.substr(0, field.offset)) + 1,
                    std::max(1, characters(field.text))};
    throw InputError(Diagnostic{Severity::error, name_, span, std::move(message), row.text});
  }

  static std::vector<Field> fields_of(const JobRow& row, Separator separator) {
    std::vector<Field> fields;
    split_fields(row.text, separator, fields);
    return fields;
  }

  // A title or header has no number in any field. Among spaces, its first word is no number.
  bool is_text(const JobRow& row) const {
    const Separator separator = declared_.value_or(likely_separator(row.text));
    const std::vector<Field> fields = fields_of(row, separator);
    if (separator != Separator::space) return std::ranges::none_of(fields, looks_numeric);
    const bool labelled_row =
        options_.column && parse_whole(*options_.column) && fields.size() > 1 && looks_numeric(fields.back());
    return !fields.empty() && !looks_numeric(fields[0]) && !labelled_row;
  }

  void read_preamble() {
    if (const JobRow* first = rows_.peek();
        first != nullptr && first->text.size() == 5 && lower_case(first->text).starts_with("sep=") &&
        std::string_view(",;\t").find(first->text[4]) != std::string_view::npos) {
      declared_ = static_cast<Separator>(first->text[4]);
      rows_.pop();
    }
    // One title and one header. Text after those is a bad value.
    for (; preamble_.size() < 2 && rows_.peek() != nullptr && is_text(*rows_.peek()); rows_.pop())
      preamble_.push_back(*rows_.peek());
  }

  void decide_layout() {
    const JobRow first = *rows_.peek();
    separator_ = declared_.value_or(likely_separator(first.text));
    const Separator above = preamble_.empty() ? Separator::space : likely_separator(preamble_.back().text);
    // The header knows better than a row whose last cells are empty, or whose only comma is a decimal one.
    if (above != Separator::space && !declared_) {
      const bool same_width = fields_of(preamble_.back(), above).size() == fields_of(first, above).size();
      const bool row_is_unsure = separator_ == Separator::space || separator_ == Separator::comma;
      const bool commas_are_decimal =
          above == Separator::comma && separator_ == Separator::semicolon &&
          first.text.find('.') == std::string::npos &&
          std::ranges::any_of(fields_of(first, separator_),
                              [](const Field& field) { return could_be_decimal_commas(field.text); });
      if ((same_width && !commas_are_decimal) ||
          (row_is_unsure && (above != Separator::comma || options_.column)))
        separator_ = above;
    }
    if (separator_ == Separator::comma && above != Separator::comma && decimal_ == DecimalMark::comma)
      separator_ = Separator::space;

    const std::vector<Field> words = fields_of(first, Separator::space);
    const bool mixes_blanks = separator_ == Separator::tab && above != Separator::tab &&
                              words.size() > fields_of(first, separator_).size();
    if (mixes_blanks && std::ranges::all_of(words, looks_numeric)) separator_ = Separator::space;

    const std::size_t width = fields_of(first, separator_).size();
    std::vector<Field> header;
    if (!preamble_.empty()) header = fields_of(preamble_.back(), separator_);
    if (separator_ == Separator::space && width == 1 && header.size() > 1)
      header = {{std::string(trimmed(preamble_.back().text))}};
    const bool fits = separator_ == Separator::space
                          ? header.size() == width
                          : header.size() >= width || (header.size() > 1 && above == separator_);
    if (!fits) header.clear();
    for (std::size_t i = 0; i < preamble_.size(); ++i) {
      const bool is_header = !header.empty() && i + 1 == preamble_.size();
      notes_.push_back(fmt::format("Line {} of {}, {}, was read as a {}.", preamble_[i].line, name_,
                                   in_quotes(printable(trimmed(preamble_[i].text))),
                                   is_header ? "header" : "title"));
    }
    width_ = header.empty() ? width : header.size();
    column_ = options_.column ? named_column(*options_.column, header, first) : unnamed_column(header, first);
  }

  static std::string column_names(const std::vector<Field>& header) {
    return joined(header, ", ", [](const Field& field) { return in_quotes(field.text); });
  }

  std::size_t named_column(const std::string& wanted, const std::vector<Field>& header,
                           const JobRow& first) const {
    const auto matches = [&](const Field& field) {
      return lower_case(field.text) == lower_case(trimmed(wanted));
    };
    const auto count = std::ranges::count_if(header, matches);
    if (count == 1) return std::ranges::find_if(header, matches) - header.begin();
    if (count > 1)
      fail(preamble_.back(), {}, "two columns are named " + in_quotes(wanted) + "; give --column its number");
    if (const auto position = parse_whole(wanted); position && *position >= 1) return *position - 1;
    if (header.empty())
      fail(first, {},
           "no header names the column " + in_quotes(wanted) + "; give --column its number, from 1");
    fail(preamble_.back(), {},
         fmt::format("no column is named {}; the columns are {}", in_quotes(wanted), column_names(header)));
  }

  // Nothing means that every field is a size.
  std::optional<std::size_t> unnamed_column(const std::vector<Field>& header, const JobRow& first) {
    if (width_ == 1)
      return separator_ == Separator::space && header.empty() ? std::nullopt : std::optional<std::size_t>(0);
    if (!header.empty()) {
      const auto is_size = [](const Field& field) {
        const std::string name = lower_case(field.text);
        return name == "size" || name == "sizes" || name == "p" || name == "job size" || name == "job_size";
      };
      const auto size = std::ranges::find_if(header, is_size);
      // "job size" above two numbers may be a title as well as a header.
      if (std::ranges::count_if(header, is_size) == 1) {
        notes_.push_back("The sizes were taken from its column " + in_quotes(size->text) + ".");
        return size - header.begin();
      }
      fail(preamble_.back(), {},
           "the file is ambiguous: choose one of the columns " + column_names(header) + " with --column");
    }
    if (separator_ == Separator::space) return std::nullopt;
    const bool may_be_decimal = separator_ == Separator::comma && decimal_ == DecimalMark::detect &&
                                could_be_decimal_commas(first.text);
    if (may_be_decimal) {
      fail(first, {},
           "the file is ambiguous: a comma here may be a decimal mark or a separator; say which with "
           "--decimal comma or --decimal point");
    }
    if (const JobRow* second = rows_.peek(1); second == nullptr || second->line == first.line)
      return std::nullopt;
    fail(
        first, {},
        fmt::format("the file is ambiguous: its rows have {} columns and no header; choose one with --column",
                    width_));
  }

  static bool could_be_decimal_commas(const std::string& text) {
    const std::vector<Field> words = fields_of({text}, Separator::space);
    return std::ranges::all_of(words, [](const Field& word) {
      return std::ranges::count(word.text, ',') <= 1 && !word.text.ends_with(',') &&
             word.text.find_first_not_of("0123456789,eE+-") == std::string::npos;
    });
  }

  const Field& cell_of(const JobRow& row) {
    const std::size_t column = column_.value();
    if (separator_ == Separator::space)
      fields_.erase(std::ranges::find(fields_, "#", &Field::text), fields_.end());
    if (fields_.size() > std::max(width_, column + 1)) {
      fail(row, fields_.back(),
           fmt::format("the row has {} fields, where the table has {}", fields_.size(),
                       counted(static_cast<std::int64_t>(width_), "column")));
    }
    for (const Field& field : fields_) {
      if (field.text.empty() || field.text[0] <= '9') continue;
      const std::string label = lower_case(field.text.substr(0, field.text.find(':')));
      if (label == "total" || label == "sum" || label == "subtotal" || label == "grand total") {
        fail(row, field,
             "this row is ambiguous: it looks like a sum and not a job; remove it, or give it another label");
      }
    }
    if (column >= fields_.size())
      fail(row, {.offset = row.text.size()}, fmt::format("the row has no size in column {}", column + 1));
    return fields_[column];
  }

  // A file keeps to one decimal mark, since the other could then separate thousands.
  void settle_decimal_mark(const JobRow& row, const Field& field) {
    const std::size_t comma = field.text.find(',');
    const bool has_point = field.text.find('.') != std::string::npos;
    const bool has_comma = comma != std::string::npos;
    if ((has_comma && (has_point || decimal_ == DecimalMark::point)) ||
        (has_point && decimal_ == DecimalMark::comma)) {
      fail(
          row, field,
          in_quotes(field.text) +
              " is ambiguous: the file has both a decimal point and a decimal comma, or separates thousands");
    }
    if (decimal_ != DecimalMark::detect) return;
    const bool like_thousands =
        has_comma && comma + 4 == field.text.size() && comma <= 3 && field.text[0] != '0';
    const bool bare = separator_ == Separator::space && !field.quoted;
    if (has_comma && separator_ != Separator::semicolon && (like_thousands || bare)) {
      fail(row, field,
           in_quotes(field.text) +
               " is ambiguous: if its comma is a decimal mark, say so with --decimal comma");
    }
    if (has_comma || has_point) decimal_ = has_comma ? DecimalMark::comma : DecimalMark::point;
  }

  Rational size_of(const JobRow& row, const Field& field) {
    if (field.text.empty()) fail(row, field, "the size is missing");
    std::string text = field.text.starts_with("−") ? "-" + field.text.substr(3) : field.text;
    std::ranges::replace(text, ',', '.');
    const Rational::Parsed parsed = Rational::parse(text);
    if (!parsed.value) fail(row, field, in_quotes(field.text) + " " + parsed.complaint());
    settle_decimal_mark(row, field);
    if (parsed.value->sign() < 0) fail(row, field, "the size " + in_quotes(field.text) + " is negative");
    return *parsed.value;
  }

  const std::string& name_;
  const JobFileOptions& options_;
  RowSource rows_;
  std::vector<JobRow> preamble_;
  std::optional<Separator> declared_;
  Separator separator_ = Separator::space;
  DecimalMark decimal_;
  std::optional<std::size_t> column_;
  std::size_t width_ = 1;
  std::vector<Field> fields_;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> read_jobs(const std::string& name, const ByteSource& bytes,
                                   const JobFileOptions& options,
                                   const std::function<void(const Rational&, int)>& take) {
  return JobReader(name, bytes, options).read(take);
}

}  // namespace coverproof
