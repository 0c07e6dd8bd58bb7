#pragma once

#include <cstdint>
#include <string>

#include "models/numbers/rational.h"

namespace coverproof::coq {

/// Whole numbers that are not negative, in the form that Bytes.v reads.
class Bytes {
 public:
  void add(std::uint64_t number);
  void add_large(const Rational& number);
  void append(const Bytes& more) { data_ += more.data_; }

  /// Coq definitions that end with `data : list bytes`.
  std::string definitions() const;

 private:
  std::string data_;
};

}  // namespace coverproof::coq
