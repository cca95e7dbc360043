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

// The shifted QR algorithm.
std::vector<Complex> find_eigenvalues(const std::vector<std::vector<double>>& columns) {
  constexpr int most_steps = 40;  // for each eigenvalue, which usually takes three
  const std::size_t size = columns.size();
  Rows h(size, std::vector<Complex>(size));
  double rounding = 0;
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t i = 0; i < std::min(j + 2, size); ++i) {
      h[i][j] = columns[j][i];
      rounding =
          std::max(rounding, std::numeric_limits<double>::epsilon() * std::abs(columns[j][i]));
    }
  }
  std::vector<Complex> values;
  for (std::size_t last = size; last-- > 0;) {
    for (int step = 0; last > 0 && step < most_steps && std::abs(h[last][last - 1]) > rounding;
         ++step)
      take_qr_step(h, last, find_shift(h, last));
    values.push_back(h[last][last]);
  }
  return values;
}

// That is the entry below the matrix times the last entry of the unit eigenvector, which follows
// row by row from the bottom.
double find_residual(const std::vector<std::vector<double>>& columns, Complex value) {
  std::vector<Complex> x(columns.size());
  x.back() = 1;
  double squares = 1;
  for (std::size_t i = x.size() - 1; i > 0 && std::isfinite(squares); --i) {
    Complex sum = value * x[i];
    for (std::size_t j = i; j < x.size(); ++j) sum -= columns[j][i] * x[j];
    x[i - 1] = sum / columns[i - 1][i];
    squares += std::norm(x[i - 1]);
  }
  return std::abs(columns.back().back()) / std::sqrt(squares);
}

}  // namespace

std::vector<Complex> converged_ritz_values(const std::vector<std::vector<double>>& columns,
                                           double largest_residual) {
  std::vector<Complex> values = find_eigenvalues(columns);
  std::erase_if(
      values, [&](Complex value) { return !(find_residual(columns, value) <= largest_residual); });
  return values;
}

}  // namespace kindling
