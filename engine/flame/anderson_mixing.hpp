// Speeds up a fixed-point iteration: Walker and Ni, SIAM J. Numer. Anal. 49, 1715 (2011).
#pragma once

#include "flame/profile.hpp"

namespace kindling {

double inner_product(std::span<const double> a, std::span<const double> b);
// The sum over rows and points of a b times the row's weight squared.
double inner_product(const Field& a, const Field& b, std::span<const double> weights);

class AndersonMixing {
 public:
  explicit AndersonMixing(std::span<const double> weights) : weights_(weights) {}

  // Replaces the iteration's change at this point by the best blend with the earlier ones.
  void mix(const Field& point, Field& change);

 private:
  // The differences between successive changes are kept orthonormal.
  struct Secant {
    Field change;
    Field image;  // point + change
  };

  std::span<const double> weights_;
  std::vector<Secant> secants_;
  Secant last_;
};

}  // namespace kindling
