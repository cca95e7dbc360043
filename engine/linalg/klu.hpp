// KLU's pivoting sparse LU of one matrix, through SUNDIALS.
#pragma once

#include <memory>
#include <span>

#include "linalg/sparsity.hpp"

namespace kindling {

class Klu {
 public:
  explicit Klu(const Sparsity& sparsity);
  ~Klu();
  Klu(const Klu&) = delete;
  Klu& operator=(const Klu&) = delete;

  // KLU keeps the last matrix's pivots while they serve, which would tie a cell to the one before.
  void forget_pivots();
  // `values` follow Sparsity::entries. False if the matrix is singular or not finite.
  [[nodiscard]] bool factor(std::span<const double> values);
  // Gives NaN unless the last call of factor succeeded.
  void solve(std::span<double> x);

 private:
  struct Handles;
  std::vector<Index> sources_;
  std::unique_ptr<Handles> handles_;
  bool factored_ = false;
};

}  // namespace kindling
