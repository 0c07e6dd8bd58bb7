#include <random>

#include "tests/support/support.h"

namespace coverproof::testing {

TEST_CASE("numbers are read exactly") {
  CHECK(listed(numbers("11 -22/12 5.999 010 1e-3 .5 2. 1.5E2 1/-2")) ==
        "11, -11/6, 5999/1000, 10, 1/1000, 1/2, 2, 150, -1/2");
  CHECK(Rational::parse("0" + std::string(30, '7')).value->str() == std::string(30, '7'));
  for (const char* bad : {"", "-", ".", "1.2.3", "1e", "0x10", "1/", "1/2/3", "1 2", "nan", "--1"}) {
    INFO(bad);
    CHECK(Rational::parse(bad).complaint() == "is not a number");
    CHECK(!Rational::parse(bad).value);
  }
  CHECK(Rational::parse("1/0").problem == Rational::Problem::zero_denominator);
  CHECK(Rational::parse(std::string(1000, '9')).value);
  for (const std::string& large :
       {std::string(1001, '9'), std::string("1e1000"), std::string("1e-99999999999999999999")}) {
    CHECK(Rational::parse(large).problem == Rational::Problem::too_many_digits);
  }
}

TEST_CASE("rounding goes the right way for both signs") {
  CHECK(Rational(-7, 2).floor() == -4);
  CHECK(Rational(-7, 2).ceil() == -3);
  CHECK(Rational(7, 2).floor() == 3);
  CHECK(Rational(43, 24).decimal(4) == "1.7917");
  CHECK(Rational(-1, 200).decimal(3) == "-0.005");
  CHECK((-Rational(INT64_MIN)).str() == "9223372036854775808");
  CHECK_THROWS_AS(Rational(1) / Rational(), DivisionByZero);
}

TEST_CASE("the fast path agrees with unbounded arithmetic around 64 bits") {
  std::mt19937_64 random(1);
  const auto any = [&] {
    const auto whole = [&] {
      const auto shift = 1 + random() % 63;
      return static_cast<std::int64_t>(random() >> shift);
    };
    const Rational numerator = whole();
    return (random() % 2 == 0 ? numerator : -numerator) / (Rational(whole()) + 1);
  };
  const Rational huge = Rational::parse("1e40").value.value();
  for (int round = 0; round < 2000; ++round) {
    const Rational a = any();
    const Rational b = any();
    REQUIRE((a + b).str() == ((a * huge + b * huge) / huge).str());
    REQUIRE((a - a).str() == "0");
    REQUIRE((a * b).str() == (a * huge * b / huge).str());
    REQUIRE((a < b) == (a * huge < b * huge));
  }
}

}  // namespace coverproof::testing
