#include <fmt/core.h>

#include <set>
#include <utility>

#include "models/algorithm/algorithm.h"
#include "models/base/text.h"

namespace coverproof {
namespace {

class AlgorithmReader final : ModelReader {
 public:
  AlgorithmReader(Algorithm& model, const Settings& settings)
      : ModelReader(model, settings,
                    {.keywords = {"weight", "claim", "active", "start", "always", "config", "final"},
                     .with_rows = {"weight", "always", "config"},
                     .reserved = {"p", "credit"}}),
        model_(model) {}

  void read() {
    read_core();
    read_claims();
    once("weight", Presence::required, [&](const Statement& statement, Cursor&) { read_weights(statement); });
    once("final", Presence::required, [&](const Statement&, Cursor& cursor) {
      const Token& word = cursor.peek();
      const auto rule = static_cast<FinalRule>(cursor.expect_keyword({"least_loaded", "most_loaded"}));
      model_.final_rule = {rule, lower_case(word.text), word.span};
    });
    once("active", Presence::required, [&](const Statement&, Cursor& cursor) { read_active(cursor); });
    // Without its machines, every row would add an error of its own.
    if (model_.active.empty()) stop_on_errors();
    read_table();
    stop_on_errors();
  }

 private:
  /// Decides which names an expression may use.
  enum class Place { fixed, weight, row, invariant };

  void read_claims() {
    for (const Statement& statement : statements()) {
      if (statement.keyword != "claim") continue;
      read_statement(statement, [](Cursor& cursor) {
        cursor.expect_keyword({"optimal", "closed", "open"});
        cursor.skip_rest();
      });
    }
    once("claim optimal", Presence::required, [&](const Statement&, Cursor& cursor) {
      cursor.expect(">=");
      model_.optimal_claim = read_fixed(cursor);
    });
    once("claim closed", Presence::required, [&](const Statement&, Cursor& cursor) {
      cursor.expect("<=");
      model_.closed_claim = read_fixed(cursor);
    });
    once("claim open", Presence::optional, [&](const Statement&, Cursor& cursor) {
      const Relation relation = cursor.expect_keyword({"<", "<="}) == 0 ? Relation::less : Relation::at_most;
      model_.open_claim = OpenClaim{relation, read_fixed(cursor)};
    });
  }

  void read_weights(const Statement& statement) {
    model_.weight_span = statement.tokens[0].span;
    if (statement.rows.empty()) model_.source.fail(model_.weight_span, "the weight function has no rows");
    if (statement.rows.size() > 1000)
      model_.source.fail(model_.weight_span, "the weight function is past the limit of 1,000 rows");
    place_ = Place::weight;
    for (const std::vector<Token>& tokens : statement.rows) {
      read_row(tokens, [&](Cursor& cursor) {
        Written<Condition> when = read_conditions(cursor);
        cursor.expect("->", "before the weight");
        model_.weights.push_back({std::move(when), read_expression(cursor)});
      });
    }
  }

  void read_active(Cursor& cursor) {
    do {
      const Token& name = cursor.expect_word("the name of an active machine");
      if (name.is("fresh"))
        cursor.fail(name.span, "'fresh' stands for an empty machine; choose another name");
      if (active_.define(name, cursor) >= active_limit) {
        cursor.fail(name.span, fmt::format("this is past the limit of {} active machines", active_limit));
      }
    } while (cursor.accept(","));
    cursor.expect_end();
    model_.active = active_.names();
  }

  void read_table() {
    std::vector<const Statement*> sections;
    place_ = Place::invariant;
    each("config", [&](const Statement& statement, Cursor& cursor) {
      const Token& name = cursor.expect_word("the name of the configuration");
      configurations_.define(name, cursor);
      sections.push_back(&statement);
      model_.configurations.push_back({.name = name.text, .span = name.span});
      model_.configurations.back().invariant = read_invariant(cursor);
    });
    once("start", Presence::required, [&](const Statement&, Cursor& cursor) {
      const Token& name = cursor.peek();
      model_.start = {ConfigId(configurations_.read(cursor)), name.text, name.span};
    });
    place_ = Place::row;
    once("always", Presence::optional, [&](const Statement& statement, Cursor&) {
      model_.always = read_rows(statement, Presence::optional);
    });
    for (std::size_t i = 0; i < sections.size(); ++i) {
      model_.configurations[i].rows = read_rows(*sections[i], Presence::required);
    }
  }

  std::vector<Row> read_rows(const Statement& statement, Presence next) {
    std::vector<Row> rows;
    for (const std::vector<Token>& tokens : statement.rows) {
      read_row(tokens, [&](Cursor& cursor) {
        Row row{.when = read_conditions(cursor)};
        cursor.expect("->", "before the actions");
        row.actions = read_actions(cursor);
        if (next == Presence::required || !cursor.at_end()) {
          cursor.expect("->", "and the next configuration");
          row.next = ConfigId(configurations_.read(cursor));
        }
        rows.push_back(std::move(row));
      });
    }
    return rows;
  }

  Written<std::vector<Action>> read_actions(Cursor& cursor) const {
    const Cursor::Mark start = cursor.mark();
    std::set<std::size_t> closed;
    const auto machine = [&] {
      const Token& name = cursor.peek();
      const ActiveId id(active_.read(cursor));
      if (closed.contains(id))
        cursor.fail(name.span, name.describe() + " is named again after this row closed it");
      return id;
    };
    std::vector<Action> actions;
    bool placed = false;
    do {
      const Token& verb = cursor.peek();
      cursor.expect_keyword({"put", "swap", "close"});
      if (verb.is("put")) {
        if (std::exchange(placed, true)) cursor.fail(verb.span, "the job is placed twice in this row");
        actions.push_back(cursor.accept("fresh") ? Action{Action::Kind::put_fresh}
                                                 : Action{Action::Kind::put, machine()});
      } else if (verb.is("swap")) {
        actions.push_back({Action::Kind::swap, machine(), machine()});
        if (actions.back().machine == actions.back().other)
          cursor.fail(verb.span, "a swap needs two different machines");
      } else {
        actions.push_back({Action::Kind::close, machine()});
        closed.insert(actions.back().machine);
      }
    } while (cursor.accept(","));
    if (!cursor.at_end() && !cursor.peek().is("->")) cursor.fail_expecting("',' or '->'");
    if (!placed)
      cursor.fail(cursor.span_since(start), "the job is never placed in this row: it needs one 'put'");
    return {std::move(actions), cursor.text_since(start), cursor.span_since(start)};
  }

  std::optional<Expression> resolve_own(const Token& name, ExpressionParser& parser) override {
    Cursor& cursor = parser.cursor();
    const auto allow = [&](bool allowed, std::string_view where) {
      if (!allowed) cursor.fail(name.span, fmt::format("{} can only be used {}", name.describe(), where));
    };
    if (cursor.peek().is("(")) {
      if (!name.is("l") && !name.is("w") && !name.is("n")) return std::nullopt;
      allow(place_ == Place::row || place_ == Place::invariant, "in a 'config' line or a row of the table");
      cursor.next();
      const Quantity quantity = name.is("l")   ? Quantity::load
                                : name.is("w") ? Quantity::weight
                                               : Quantity::job_count;
      const Variable variable{quantity, active_.read(cursor)};
      cursor.expect(")");
      return Expression(variable);
    }
    if (name.is("p")) {
      allow(place_ == Place::row || place_ == Place::weight, "in a row, where a job is arriving");
      return Expression(Variable{Quantity::job_size});
    }
    if (name.is("credit")) {
      allow(place_ == Place::invariant, "in a 'config' line");
      return Expression(Variable{Quantity::credit});
    }
    if (active_.find(name.text) && !name.is("m")) {
      cursor.fail(name.span,
                  fmt::format("'{0}' is a machine, not a number; did you mean 'L({0})'?", name.text));
    }
    return std::nullopt;
  }

  std::vector<std::string> own_names() const override { return {"p", "credit", "L", "W", "N"}; }

  Algorithm& model_;
  NameList active_{"active machine"};
  NameList configurations_{"configuration"};
  Place place_ = Place::fixed;
};

}  // namespace

Algorithm parse_algorithm(Source source, const Settings& settings) {
  Algorithm model;
  model.source = std::move(source);
  require_language(model.source, Language::algorithm);
  AlgorithmReader(model, settings).read();
  return model;
}

}  // namespace coverproof
