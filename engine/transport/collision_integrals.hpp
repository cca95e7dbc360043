// The reduced collision integrals of the Stockmayer potential, by quadrature.
#pragma once

#include <map>
#include <vector>

namespace kindling {

// Two dipoles keep their orientation during a collision, and all orientations are equally likely:
// Monchick and Mason, J. Chem. Phys. 35, 1676 (1961). Each orientation has the central potential
// 4 (r^-12 - r^-6 - d r^-3), in units of the well depth and the diameter.
class CollisionIntegrals {
 public:
  struct Values {
    double diffusion = 0;  // Omega(1,1)*
    double viscosity = 0;  // Omega(2,2)*
  };

  // The reduced temperature kT/epsilon is held within these.
  static constexpr double coldest = 0.02;
  static constexpr double hottest = 2000;

  // `dipoles` is the reduced dipole moment, mu_1 mu_2 / (2 epsilon sigma^3).
  [[nodiscard]] Values at(double temperature, double dipoles);

 private:
  // Over the reduced temperatures, for d = node * node_spacing. It is made when it is first needed.
  const std::vector<Values>& central(int node);
  const std::vector<Values>& averaged(double dipoles);

  std::map<int, std::vector<Values>> central_;
  std::map<double, std::vector<Values>> averaged_;
};

}  // namespace kindling
