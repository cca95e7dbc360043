// The eigenvalues that Arnoldi's method has found.
#pragma once

#include <complex>
#include <limits>
#include <vector>

namespace kindling {

class RitzValues {
 public:
  // Column k of its Hessenberg matrix has k + 2 entries, and the last of them is not zero in any
  // column but the last.
  explicit RitzValues(const std::vector<std::vector<double>>& columns);

  [[nodiscard]] const std::vector<std::complex<double>>& values() const { return values_; }
  // A value has converged where this is small.
  [[nodiscard]] double residual(std::complex<double> value) const;

 private:
  std::vector<std::vector<std::complex<double>>> matrix_;  // its square part, by rows
  double below_;                                           // its last entry
  double rounding_ = std::numeric_limits<double>::min();
  std::vector<std::complex<double>> values_;
};

}  // namespace kindling
