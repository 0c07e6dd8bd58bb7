#include "verifier/coq/language/polynomial.h"

#include <algorithm>

namespace coverproof::coq {

Polynomial::Polynomial(std::vector<Rational> coefficients) : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back().sign() == 0) coefficients_.pop_back();
}

Rational Polynomial::coefficient(std::size_t degree) const {
  return degree < coefficients_.size() ? coefficients_[degree] : Rational();
}

bool Polynomial::is_nonnegative() const {
  return std::ranges::all_of(coefficients_, [](const Rational& value) { return value.sign() >= 0; });
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
  std::vector<Rational> sum(std::max(coefficients_.size(), other.coefficients_.size()));
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = coefficient(i) + other.coefficient(i);
  return Polynomial(std::move(sum));
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  if (is_zero() || other.is_zero()) return {};
  std::vector<Rational> product(coefficients_.size() + other.coefficients_.size() - 1);
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    for (std::size_t j = 0; j < other.coefficients_.size(); ++j)
      product[i + j] += coefficients_[i] * other.coefficients_[j];
  }
  return Polynomial(std::move(product));
}

std::pair<Polynomial, Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
  Polynomial quotient;
  Polynomial rest = *this;
  while (rest.coefficients_.size() >= divisor.coefficients_.size()) {
    std::vector<Rational> leading(rest.coefficients_.size() - divisor.coefficients_.size() + 1);
    leading.back() = rest.coefficients_.back() / divisor.coefficients_.back();
    const Polynomial step(std::move(leading));
    quotient = quotient + step;
    rest = rest + -(step * divisor);
  }
  return {quotient, rest};
}

}  // namespace coverproof::coq
