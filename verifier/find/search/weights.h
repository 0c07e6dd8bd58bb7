#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "verifier/find/search/game.h"

namespace coverproof::search {

/// One number for each of several weight functions, so that all are tested at once. The first is the volume.
class Weights {
 public:
  static constexpr int count = 32;

  static Weights all(int value) {
    Weights weights;
    for (Block& block : weights.blocks_) block += static_cast<std::int16_t>(value);
    return weights;
  }

  int operator[](int lane) const { return blocks_[lane / width][lane % width]; }
  void set(int lane, int value) { blocks_[lane / width][lane % width] = static_cast<std::int16_t>(value); }
  int volume() const { return blocks_[0][0]; }

  friend Weights operator+(const Weights& a, const Weights& b) {
    return zip(a, b, [](Block x, Block y) { return x + y; });
  }
  friend Weights operator-(const Weights& a, const Weights& b) {
    return zip(a, b, [](Block x, Block y) { return x - y; });
  }
  friend Weights lesser(const Weights& a, const Weights& b) {
    return zip(a, b, [](Block x, Block y) { return x < y ? x : y; });
  }
  friend Weights greater(const Weights& a, const Weights& b) {
    return zip(a, b, [](Block x, Block y) { return x < y ? y : x; });
  }

  /// True when this is at least `other` under every weight function.
  bool reaches(const Weights& other) const {
    Block below{};
#pragma GCC unroll 8
    for (int i = 0; i < count / width; ++i) below |= blocks_[i] < other.blocks_[i];
    std::array<std::uint64_t, 2> halves{};
    std::memcpy(halves.data(), &below, sizeof below);
    return (halves[0] | halves[1]) == 0;
  }

 private:
  static constexpr int width = 8;
  using Block = std::int16_t __attribute__((vector_size(2 * width)));

  template <class Operation>
  static Weights zip(const Weights& a, const Weights& b, Operation operation) {
    Weights result;
#pragma GCC unroll 8
    for (int i = 0; i < count / width; ++i) result.blocks_[i] = operation(a.blocks_[i], b.blocks_[i]);
    return result;
  }

  std::array<Block, count / width> blocks_{};
};

/// Weight functions for the jobs of one game.
class WeightFunctions {
 public:
  explicit WeightFunctions(const Game& game);

  /// For sizes up to the target. A huge job weighs `machine()`.
  const Weights& job(int size) const { return jobs_[size]; }
  /// The least weight of a set of jobs that reaches the optimum.
  const Weights& machine() const { return machine_; }
  /// The same for any load up to the optimum.
  const Weights& reaching(int load) const { return reaching_[load]; }
  /// The sum of the weights, each as a share of `machine()`. It only orders moves.
  int score(const Weights& weights) const;

 private:
  std::vector<Weights> jobs_;
  std::vector<Weights> reaching_;
  Weights machine_;
  std::array<std::int16_t, Weights::count> shares_{};
};

}  // namespace coverproof::search
