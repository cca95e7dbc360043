// Seven standard stiff problems, with their published end states.
//
// The equations and values are those of the Test Set for IVP Solvers (University of Bari and CWI).
// E5's end state is from Hairer and Wanner's Geneva test set.
#pragma once

#include <kindling/ode.hpp>

#include <complex>
#include <string>
#include <vector>

namespace kindling::bench {

struct Problem {
  std::string name;
  ode::System system;
  std::vector<double> start;
  double end_time = 0;
  std::vector<double> reference;  // zeros are not scored

  // atol is rtol times the smallest value that is scored.
  [[nodiscard]] ode::Options options(double rtol) const;
  // -log10 of the largest relative error.
  [[nodiscard]] double digits(std::span<const double> y) const;
};

std::vector<Problem> test_set();

using Complex = std::complex<double>;
using ComplexFunction = std::function<void(double, std::span<const Complex>, std::span<Complex>)>;

// Sets the Jacobian's pattern, and its values by complex steps (Squire and Trapp 1998), which are
// exact to rounding.
void add_jacobian(ode::System& system, std::size_t size, const ComplexFunction& rhs);

// `rhs` is generic over its numbers.
template <class Rhs>
ode::System make_system(std::size_t size, Rhs rhs, const std::vector<ode::MassEntry>& mass = {}) {
  ode::System system{.rhs = rhs, .mass = mass};
  add_jacobian(system, size, rhs);
  return system;
}

std::vector<ode::MassEntry> diagonal(const std::vector<double>& values);

}  // namespace kindling::bench
