// The linear programme of the covering test: fill as many machines as possible, where each way to fill one
// may be used any fraction of times. Its dual values are the weights under which the jobs are lightest.
//
// Floating point only proposes them. They are rounded to whole numbers, and `WeightFunction` works out
// exactly what those prove. So the simplex method can be a plain one, and may give up.

#include "verifier/find/search/engine/fractional_cover.h"

#include <algorithm>
#include <cmath>

namespace coverproof::search {
namespace {

constexpr double tolerance = 1e-9;

/// The revised simplex method, with one row for each size. Columns are made as they are needed.
class Simplex {
 public:
  /// `supply` is by size, from 1 up.
  Simplex(std::vector<double> supply, int optimum)
      : rows_(static_cast<int>(supply.size())),
        values_(std::move(supply)),
        duals_(rows_),
        inverse_(rows_, std::vector<double>(rows_)),
        lightest_(optimum + 1),
        last_job_(optimum + 1) {
    for (int row = 0; row < rows_; ++row) inverse_[row][row] = 1;
  }

  /// By size, from 1 up, with a full machine at 1.
  const std::vector<double>& solve() {
    // Far more than it takes, unless rounding makes it cycle.
    const int most_pivots = 60 * rows_;
    for (int pivots = 0; pivots < most_pivots; ++pivots) {
      const double profit = choose_column();
      if (profit < tolerance || !pivot(profit)) break;
    }
    return duals_;
  }

 private:
  struct Use {
    int row;
    double amount;
  };

  // A job may be left over, or stand in for a smaller one; those columns are cheap to find, and come first.
  double choose_column() {
    double profit = -duals_[0];
    column_ = {{0, 1}};
    for (int row = 1; row < rows_; ++row) {
      if (duals_[row - 1] - duals_[row] <= profit) continue;
      profit = duals_[row - 1] - duals_[row];
      column_ = {{row - 1, -1}, {row, 1}};
    }
    if (profit >= tolerance) return profit;

    const int optimum = static_cast<int>(lightest_.size()) - 1;
    for (int load = 1; load <= optimum; ++load) {
      double least = HUGE_VAL;
      for (int job = std::min(rows_, load); job >= 1; --job) {
        const double weight = lightest_[load - job] + duals_[job - 1];
        if (weight >= least) continue;
        least = weight;
        last_job_[load] = job;
      }
      lightest_[load] = least;
    }
    column_.clear();
    for (int load = optimum; load > 0; load -= last_job_[load]) column_.push_back({last_job_[load] - 1, 1});
    return 1 - lightest_[optimum];
  }

  bool pivot(double profit) {
    std::vector<double> change(rows_);
    int leaving = -1;
    for (int row = 0; row < rows_; ++row) {
      for (const Use& use : column_) change[row] += inverse_[row][use.row] * use.amount;
      if (change[row] < tolerance) continue;
      if (leaving < 0 || values_[row] * change[leaving] < values_[leaving] * change[row]) leaving = row;
    }
    if (leaving < 0) return false;
    std::vector<double>& pivot_row = inverse_[leaving];
    for (double& cell : pivot_row) cell /= change[leaving];
    values_[leaving] /= change[leaving];
    for (int row = 0; row < rows_; ++row) {
      if (row == leaving || std::abs(change[row]) < tolerance * tolerance) continue;
      add_multiple(inverse_[row], -change[row], pivot_row);
      values_[row] -= change[row] * values_[leaving];
    }
    add_multiple(duals_, profit, pivot_row);
    return true;
  }

  static void add_multiple(std::vector<double>& sum, double factor, const std::vector<double>& row) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * row[i];
  }

  int rows_;
  std::vector<double> values_;
  std::vector<double> duals_;
  std::vector<std::vector<double>> inverse_;
  std::vector<Use> column_;
  std::vector<double> lightest_;
  std::vector<int> last_job_;
};

// With their common denominator if it is small enough, and otherwise rounded.
std::vector<int> whole_weights(const std::vector<double>& duals, int heaviest_machine) {
  constexpr double slop = 1e-5;
  int scale = 1;
  const auto is_whole = [&](double dual) { return std::abs(dual * scale - std::round(dual * scale)) < slop; };
  while (scale < heaviest_machine && !std::ranges::all_of(duals, is_whole)) ++scale;
  std::vector<int> weights(duals.size() + 1);
  for (std::size_t row = 0; row < duals.size(); ++row) {
    if (duals[row] > 0) weights[row + 1] = static_cast<int>(std::min(duals[row], 1.0) * scale + slop);
  }
  return weights;
}

// The jobs at hand leave the weights of other sizes open. A function that is to cut off early must be light
// on what the adversary may still send, above all on the smallest and the largest job. So a little of
// every size is added, and most of those two.
std::vector<double> supply_with_extra(const Jobs& jobs, double extra) {
  constexpr double even_share = 3;
  constexpr double smallest_share = 10;
  constexpr double largest_share = 3;
  const int target = static_cast<int>(jobs.size()) - 1;
  std::vector<double> supply(target);
  for (int size = 1; size <= target; ++size) {
    // Unequal amounts keep the simplex method from stalling.
    const double jitter = 1 + static_cast<double>(mixed(mixed(size)) % 1000) / 10'000;
    const double share = even_share * jitter / target + (size == 1 ? smallest_share : 0) +
                         (size == target ? largest_share : 0);
    supply[size - 1] = jobs[size] + extra * share;
  }
  return supply;
}

}  // namespace

std::optional<WeightFunction> find_ruling_weight(const Jobs& jobs, int machines, int optimum,
                                                 int heaviest_machine) {
  const auto attempt = [&](double extra) -> std::optional<WeightFunction> {
    Simplex simplex(supply_with_extra(jobs, extra), optimum);
    WeightFunction function(whole_weights(simplex.solve(), heaviest_machine), optimum);
    if (function.machine() > heaviest_machine || !function.rules_out(jobs, machines)) return std::nullopt;
    return function;
  };
  // The more extra, the better the function cuts off elsewhere, but the less surely it rules out these jobs.
  for (const double extra : {0.1, 0.01, 0.0003}) {
    if (auto function = attempt(extra)) return function;
  }
  return std::nullopt;
}

}  // namespace coverproof::search
