#pragma once

#include <deque>
#include <functional>
#include <string>

#include "models/base/line_reader.h"

namespace coverproof {

/// Gives the next bytes of a file, and none at its end.
using ByteSource = std::function<std::string()>;

struct JobRow {
  std::string text;
  int line = 0;
};

/// The rows of a job file that hold something, with a few of look-ahead. A very long line comes as several
/// rows.
class RowSource {
 public:
  RowSource(const std::string& name, const ByteSource& bytes) : name_(name), bytes_(bytes) {}

  /// Null past the end.
  const JobRow* peek(std::size_t ahead = 0);
  void pop() { rows_.pop_front(); }
  /// A quoted field may hold line breaks. Joins the next row to the first; false if there is none.
  bool extend_first();

 private:
  bool read_row();

  const std::string& name_;
  const ByteSource& bytes_;
  LineSplitter lines_;
  std::deque<JobRow> rows_;
  int line_ = 1;
  int comment_line_ = 0;
  bool ended_ = false;
};

}  // namespace coverproof
