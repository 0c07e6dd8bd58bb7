#pragma once

#include "models/jobs/scanner.h"

namespace coverproof::jobs {

constexpr int title_limit = 2;

/// The numbers of a file one by one, for layouts in which a head says how many follow.
class Words {
 public:
  explicit Words(Scanner& file) : file_(&file) {}

  /// Skips the next row, with a note, if it is text.
  void skip_title();
  /// Goes on to the next row if need be.
  bool at_end();
  bool at_end_of_row() const { return next_ == fields_.size(); }
  /// The word that comes next; there must be one.
  const Field& upcoming() const { return fields_[next_]; }
  const JobRow& row() const { return row_; }
  const std::vector<Field>& fields() const { return fields_; }
  Separator separator() const { return separator_; }
  void skip_row() { next_ = fields_.size(); }

  /// `what` names the word for the error, should the file end before it.
  const Field& word(std::string_view what);
  Rational size(std::string_view what);
  std::int64_t whole(std::string_view what, std::int64_t least);

  /// From here on, `1,5` in a row of its own is two numbers.
  void expect_pairs() { pairs_ = true; }
  /// From here on, it may be one.
  void expect_sizes() { pairs_ = false; }

 private:
  Scanner* file_;
  JobRow row_;
  Separator separator_ = Separator::space;
  std::vector<Field> fields_;
  std::size_t next_ = 0;
  bool pairs_ = false;
};

/// A count from the head of a file, and where it stands.
class Count {
 public:
  /// Reads it. `noun` is what it counts.
  Count(Scanner& file, Words& words, std::string noun);

  /// Calls `read_one` as often as the count says.
  void repeat(Words& words, const std::function<void()>& read_one) const;
  void read_sizes(Words& words, const TakeJob& take) const;
  void require_end(Words& words) const;
  std::int64_t value() const { return count_; }

 private:
  Scanner* file_;
  std::string noun_;
  JobRow row_;
  Field field_;
  std::int64_t count_ = 0;
};

void note_capacity(Scanner& file, const Rational& capacity);

}  // namespace coverproof::jobs
