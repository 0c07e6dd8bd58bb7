#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/base/index.h"
#include "models/syntax/model_reader.h"

namespace coverproof {

constexpr std::size_t active_limit = 16;

using ActiveId = Index<struct ActiveTag>;
using ConfigId = Index<struct ConfigTag>;

struct Action {
  enum class Kind { put, put_fresh, swap, close };

  Kind kind = Kind::put;
  ActiveId machine;
  /// The second machine of a swap.
  ActiveId other;

  bool needs_empty_machine() const { return kind == Kind::put_fresh || kind == Kind::close; }
};

struct Row {
  Written<Condition> when;
  Written<std::vector<Action>> actions;
  /// Nothing for an `always` row that keeps the configuration.
  std::optional<ConfigId> next;

  int line() const { return when.span.line; }
  std::int64_t empty_machines_needed() const;
};

struct Configuration {
  std::string name;
  Span span;
  Written<Condition> invariant;
  std::vector<Row> rows;
};

struct WeightRow {
  Written<Condition> when;
  Written<Expression> weight;
};

struct OpenClaim {
  /// `less` or `at_most`.
  Relation relation = Relation::less;
  Written<Expression> bound;
};

enum class FinalRule { least_loaded, most_loaded };

struct Algorithm : ModelCore {
  Span weight_span;
  std::vector<WeightRow> weights;
  Written<Expression> optimal_claim;
  Written<Expression> closed_claim;
  std::optional<OpenClaim> open_claim;
  std::vector<std::string> active;
  Written<ConfigId> start;
  std::vector<Row> always;
  std::vector<Configuration> configurations;
  Written<FinalRule> final_rule;

  /// Optimum over level: a fraction, or an expression in m.
  std::string ratio() const;
  /// Whether some row's conditions read this quantity.
  bool rows_mention(Quantity quantity) const;
  /// The row as written: conditions, actions and the next configuration.
  std::string describe(const Row& row) const;
};

/// Throws `InputError` with every error that it finds.
Algorithm parse_algorithm(Source source, const Settings& settings = {});

}  // namespace coverproof
