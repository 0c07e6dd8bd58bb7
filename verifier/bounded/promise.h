#pragma once

#include "models/algorithm/execution.h"
#include "models/schedule/offline.h"
#include "smt/formula.h"

namespace coverproof::bounded {

/// The promise that the jobs can bring some machines to the optimum, as formulas.
/// `fluid` holds amounts that stand for any number of jobs, and may be split at will.
class Promise {
 public:
  Promise(const Scale& scale, std::int64_t machines, std::vector<smt::Term> jobs,
          std::vector<smt::Term> fluid = {})
      : scale_(scale), machines_(machines), jobs_(std::move(jobs)), fluid_(std::move(fluid)) {}

  /// Cheap consequences of the promise, which hold for every instance whatever the algorithm.
  smt::Formula weighs_enough() const;
  /// The promise itself: some offline schedule exists.
  smt::Formula has_schedule();
  /// After `has_schedule`.
  Assignment assignment(const smt::Valuation& values) const;

 private:
  const Scale& scale_;
  std::int64_t machines_;
  std::vector<smt::Term> jobs_;
  std::vector<smt::Term> fluid_;
  /// By job, then by machine.
  std::vector<std::vector<smt::Formula>> goes_to_;
};

}  // namespace coverproof::bounded
