#pragma once

#include <vector>

#include "verifier/find/search/position.h"

namespace coverproof::search {

using Groups = std::vector<std::vector<int>>;

/// Whether the jobs `strong` can be grouped so that each job of `weak` has a group at least as large.
/// Any offline schedule of `weak` is then matched by one of `strong`, whatever comes later.
///
/// The grouping is greedy: it may miss a dominance, but it never invents one.
/// `spare` is the volume of `strong` less that of `weak`. Groups of several jobs are added to `groups`.
bool dominates(JobsView strong, JobsView weak, int spare, Groups* groups = nullptr);

}  // namespace coverproof::search
