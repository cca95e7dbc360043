#include "linalg/ritz_values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kindling {
namespace {

using Complex = std::complex<double>;
using Rows = std::vector<std::vector<Complex>>;

// Wilkinson's: the eigenvalue of the last 2 by 2 block that is nearer to its last entry.
Complex find_shift(const Rows& h, std::size_t last) {
  const Complex half = (h[last - 1][last - 1] - h[last][last]) / 2.0;
  const Complex root = std::sqrt(half * half + h[last - 1][last] * h[last][last - 1]);
  return h[last][last] +
         (std::norm(half + root) < std::norm(half - root) ? half + root : half - root);
}

// Replaces the leading block, H - shift = Q R, with R Q + shift. Q is a product of plane rotations.
void take_qr_step(Rows& h, std::size_t last, Complex shift) {
  const auto rotate = [](Complex c, Complex s, Complex& a, Complex& b) {
    const Complex first = std::conj(c) * a + std::conj(s) * b;
    b = c * b - s * a;
    a = first;
  };
  std::vector<std::pair<Complex, Complex>> rotations;
  for (std::size_t k = 0; k <= last; ++k) h[k][k] -= shift;
  for (std::size_t k = 0; k < last; ++k) {
    const double length = std::sqrt(std::norm(h[k][k]) + std::norm(h[k + 1][k]));
    const auto [c, s] = length > 0 ? rotations.emplace_back(h[k][k] / length, h[k + 1][k] / length)
                                   : rotations.emplace_back(1, 0);
    for (std::size_t j = k; j <= last; ++j) rotate(c, s, h[k][j], h[k + 1][j]);
  }
  for (std::size_t k = 0; k < last; ++k) {
    const auto [c, s] = rotations[k];
    for (std::size_t i = 0; i <= k + 1; ++i)
      rotate(std::conj(c), std::conj(s), h[i][k], h[i][k + 1]);
  }
  for (std::size_t k = 0; k <= last; ++k) h[k][k] += shift;
}

Rows to_rows(const std::vector<std::vector<double>>& columns) {
  const std::size_t size = columns.size();
  Rows h(size, std::vector<Complex>(size));
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t i = 0; i < std::min(j + 2, size); ++i) h[i][j] = columns[j][i];
  }
  return h;
}

// The shifted QR algorithm.
std::vector<Complex> find_eigenvalues(Rows h, double rounding) {
  constexpr int most_steps = 40;  // for each eigenvalue, which usually takes three
  std::vector<Complex> values;
  for (std::size_t last = h.size(); last-- > 0;) {
    for (int step = 0; last > 0 && step < most_steps && std::abs(h[last][last - 1]) > rounding;
         ++step)
      take_qr_step(h, last, find_shift(h, last));
    values.push_back(h[last][last]);
  }
  return values;
}

// One step of inverse iteration, (H - value) x = ones, gives the eigenvector. Arnoldi's relation
// adds the entry below H times its last entry to the residual.
double find_residual(Rows h, double below, Complex value, double rounding) {
  const std::size_t size = h.size();
  std::vector<Complex> x(size, 1.0);
  for (std::size_t k = 0; k < size; ++k) h[k][k] -= value;
  for (std::size_t k = 0; k + 1 < size; ++k) {
    if (std::norm(h[k + 1][k]) > std::norm(h[k][k])) {
      std::swap(h[k], h[k + 1]);
      std::swap(x[k], x[k + 1]);
    }
    const Complex multiple = h[k + 1][k] / h[k][k];
    for (std::size_t j = k + 1; j < size; ++j) h[k + 1][j] -= multiple * h[k][j];
    x[k + 1] -= multiple * x[k];
  }
  double squares = 0;
  for (std::size_t i = size; i-- > 0;) {
    for (std::size_t j = i + 1; j < size; ++j) x[i] -= h[i][j] * x[j];
    x[i] /= std::abs(h[i][i]) > rounding ? h[i][i] : rounding;
    squares += std::norm(x[i]);
  }
  return std::sqrt((static_cast<double>(size) + std::norm(below * x.back())) / squares);
}

}  // namespace

RitzValues::RitzValues(const std::vector<std::vector<double>>& columns)
    : matrix_(to_rows(columns)), below_(columns.back().back()) {
  for (const std::vector<double>& column : columns) {
    for (const double entry : column)
      rounding_ = std::max(rounding_, std::numeric_limits<double>::epsilon() * std::abs(entry));
  }
  values_ = find_eigenvalues(matrix_, rounding_);
}

double RitzValues::residual(Complex value) const {
  return find_residual(matrix_, below_, value, rounding_);
}

}  // namespace kindling
