#include <fmt/format.h>

#include "tests/support/support.h"

namespace coverproof::testing {
namespace {

// Rows for `count` equal parts of [0, 1). In the pattern, @ stands for the part's number.
std::string parts(int count, const std::string& pattern) {
  std::string rows;
  for (int i = 0; i < count; ++i) {
    rows += fmt::format("p in [{0}/{1}, ({0} + 1)/{1})", i, count) + pattern + "\n";
    if (pattern.find('@') != std::string::npos) rows = edited(rows, {{"@", std::to_string(i)}});
  }
  return rows;
}

std::string fill_at(const std::string& ratio, const Edits& edits) {
  return edited(
      bundled("fill",
              {{"2 - 1/m", ratio}, {"-> 2", "-> " + ratio}, {"<= 2", "<= " + ratio}, {"claim open < 1", ""}}),
      edits);
}

std::string statement_on_pieces(const Verification& result) {
  return std::ranges::find(result.proof.obligations, "weight.pieces", &Obligation::id)->statement;
}

}  // namespace

TEST_CASE("one gap or overlap among very many rows is found (slow)") {
  const std::string text = fill_at(
      "2", {{"L(a) + p < 1  -> put a          -> FILL", parts(60, ", L(a) + p < 1 -> put a -> FILL")}});
  CHECK(proof_of(text).verdict() == Verdict::proved);
  for (const char* part : {"1", "30", "59"}) {
    const std::string start = fmt::format("[{}/60", part);
    CHECK(not_proved(proof_of(edited(text, {{start, "(" + start.substr(1)}}))).at(0).id == "FILL.some_row");
    CHECK(not_proved(proof_of(edited(text, {{start, start + " - 1e-9"}}))).at(0).id == "FILL.one_row");
  }
}

TEST_CASE("rows on one line make one piece") {
  const Verification result = proof_of(fill_at("2", {{"p < 1  -> p\n", parts(50, " -> p")}}));
  CHECK(result.verdict() == Verdict::proved);
  CHECK_THAT(statement_on_pieces(result), Contains("the 2 linear pieces"));
}

TEST_CASE("many pieces are held in bands, which hide no wrong piece (slow)") {
  const std::string text = fill_at("4", {{"p < 1  -> p\n", parts(26, " -> p * (1 + @/26)")}});
  const Verification result = proof_of(text);
  CHECK(result.verdict() == Verdict::proved);
  CHECK_THAT(statement_on_pieces(result), Contains("between two lines"));

  const Verification light = proof_of(edited(text, {{"(1 + 2/26)", "0.999"}}));
  CHECK(not_proved(light).at(0).id == "optimal");
  CHECK_THAT(not_proved(light).at(0).explanation.at(1), Contains("They weigh"));
  CHECK(not_proved(proof_of(edited(text, {{"(1 + 24/26)", "2.2"}}))).at(0).id == "FILL.row2.average");
}

TEST_CASE("bands are split where a proof has no room to spare (slow)") {
  // Two jobs just below the level weigh almost 4 - 2/60.
  const auto at_ratio = [](const std::string& ratio) {
    return proof_of(fill_at(ratio, {{"p < 1  -> p\n", parts(60, " -> p * (1 + @/60)")}}));
  };
  CHECK(at_ratio("4 - 2/60").verdict() == Verdict::proved);
  CHECK(not_proved(at_ratio("4 - 2/60 - 1e-9")).at(0).id == "FILL.row2.average");
}

TEST_CASE("with many active machines, the final phase's order still counts where it must") {
  // The spare machines take part only in the final phase, where a job that covers alone should go to one of
  // them.
  const auto with_spares = [](const std::string& ratio, const std::string& rule) {
    return proof_of(fill_at(ratio, {{"m >= 1\n", "m >= 4\n"},
                                    {"active a", "active a, b, c, d"},
                                    {"FILL: L(a) < 1", "FILL: L(a) < 1, N(b) + N(c) + N(d) = 0"},
                                    {"least_loaded", rule}}));
  };
  const auto uses_order = [](const Verification& result) {
    const auto& final = *std::ranges::find(result.proof.obligations, "FILL.always1.final1", &Obligation::id);
    return std::ranges::any_of(final.sequent.value().hypotheses, [](const smt::Fact& fact) {
      return fact.meaning.find("higher loads") != std::string::npos;
    });
  };
  CHECK(with_spares("4", "most_loaded").verdict() == Verdict::proved);
  CHECK(!uses_order(with_spares("4", "most_loaded")));
  CHECK(with_spares("3", "least_loaded").verdict() == Verdict::proved);
  CHECK(uses_order(with_spares("3", "least_loaded")));
  CHECK(with_spares("2.99", "most_loaded").verdict() == Verdict::unproved);
}

}  // namespace coverproof::testing
