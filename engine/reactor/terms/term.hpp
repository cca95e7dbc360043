// What a term of a reactor's equations is made of. With n the moles per unit mass and w the
// chemistry's production rates,
//
//   dn/dt = w / rho + the terms' rates,      d(energy)/dt = the terms' power.
//
// A term is a struct of static functions, of which the last two are written for lanes:
//
//   acts_on(cell)                 false if it is zero, so that it can be left out
//   supply(cell, time, supplied)  adds all that it has given the cell by that time
//   add(mixture, balance)         adds its rates and its power
//   differentiate(mixture, slopes)
//
// It depends on the state only through T and the density, so it needs no entries of its own in the
// Newton matrix.
#pragma once

#include <span>
#include <vector>

#include "reactor/cell_problem.hpp"

namespace kindling {

// The checks of a result, the constraints and the projection all start from this.
struct Supply {
  std::vector<double> amounts;  // of each species, in the units of the state
  double energy_J_kg = 0;
  double energy_J_m3 = 0;  // has no closed form per kilogram if the volume changes
};

template <class Real>
struct Mixture {
  const Inputs<Real>& inputs;
  const Inputs<Real>& input_slopes;
  Real temperature_K;
  Real total;  // of n
  Real density;
};

template <class Real>
struct Balance {
  std::span<Real> rates;
  Real power_W_kg{0.0};
};

// The power's derivatives.
template <class Real>
struct PowerSlopes {
  Real by_temperature{0.0};
  Real by_total{0.0};
  Real by_density{0.0};
};

}  // namespace kindling
