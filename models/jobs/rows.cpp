#include "models/jobs/rows.h"

#include <algorithm>
#include <array>

#include "models/base/errors.h"
#include "models/base/text.h"

namespace coverproof {
namespace {

constexpr std::size_t row_limit = std::size_t{1} << 20;

// A spreadsheet's `#N/A` is a broken value, and `#1` or `#,size` starts a row. None must pass for a comment.
bool is_comment(std::string_view content) {
  if (!content.starts_with('#')) return false;
  constexpr auto broken =
      std::to_array<std::string_view>({"#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"});
  return content.find_first_of("0123456789,;") != 1 &&
         std::ranges::none_of(broken, [&](std::string_view value) { return content.starts_with(value); });
}

}  // namespace

const JobRow* RowSource::peek(std::size_t ahead) {
  while (rows_.size() <= ahead) {
    if (!read_row()) return nullptr;
  }
  return &rows_[ahead];
}

bool RowSource::extend_first() {
  // Each extension reads the row again, so a stray quote must not take in much of the file.
  constexpr std::size_t longest = 16'000;
  if (peek(1) == nullptr || rows_[0].text.size() > longest) return false;
  rows_[0].text += " " + rows_[1].text;
  rows_.erase(rows_.begin() + 1);
  return true;
}

bool RowSource::read_row() {
  for (;;) {
    std::optional<std::string_view> text = lines_.next();
    const int line = line_;
    if (text) {
      ++line_;
    } else if (ended_) {
      return false;
    } else if (lines_.pending() > row_limit) {
      text = lines_.next_words();
      if (!text)
        throw InputError(Diagnostic{.file = name_,
                                    .span = {line, 1},
                                    .message = "the line is past the limit of 1 MiB without a space"});
    } else {
      const std::string block = bytes_();
      ended_ = block.empty();
      ended_ ? lines_.finish() : lines_.feed(block);
      continue;
    }
    const std::string_view content = trimmed(*text);
    if (is_comment(content)) comment_line_ = line;
    if (line == comment_line_ || content.find_first_not_of(",;\t \"") == std::string_view::npos) continue;
    rows_.push_back({std::string(*text), line});
    return true;
  }
}

}  // namespace coverproof
