// What a term of a reactor's equations is made of. With n the moles per unit mass and w the
// chemistry's production rates,
//
//   dn/dt = w / rho + the terms' rates,      d(energy)/dt = the terms' power.
//
// A term derives from ReactorTerm, and has these static members. The last two are written for
// lanes.
//
//   inputs                          those that bring it into a call
//   acts_on(cell)                   false if it is zero, so that it can be left out
//   add(mixture, balance)           adds its rates and its power
//   differentiate(mixture, slopes)
//
// A species' rate depends on no other species, so a term needs no entries of its own in the Newton
// matrix.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "mechanism/constants.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_kinds.hpp"

namespace kindling {

// A supply that depends on the path which the cell has taken. It is integrated with the steps.
inline constexpr double no_closed_form = std::numeric_limits<double>::quiet_NaN();

// The checks of a result, the constraints and the projection all start from this.
struct Supply {
  ReactorKind reactor;
  std::vector<double> amounts;   // of each species, in the units of the state
  std::vector<double> deficits;  // no species has been drained further below zero
  double energy_J_kg = 0;
};

// A term's traits. These suit one that gives or takes heat in any way, and are the safe choice.
struct ReactorTerm {
  // It supplies the same in every second, unless a series drives it. A cell with any other term
  // follows its traces, and keeps its ODEs.
  static constexpr bool is_even = false;
  static constexpr bool moves_species = false;
  // If not, the supply is integrated with the steps, for the check of the result.
  static bool has_closed_form(const ReactorKind& /*reactor*/) { return false; }
  // Adds all that it has given the cell by that time.
  static void supply(const CellProblem& /*cell*/, double /*time_s*/, Supply& supplied) {
    supplied.energy_J_kg = no_closed_form;
  }
};

template <class Real>
struct Mixture {
  const Inputs<Real>& inputs;
  const Inputs<Real>& input_slopes;
  // Over R T and over R. They are empty where no energy is balanced.
  std::span<const Real> enthalpies;
  std::span<const Real> heat_capacities;
  std::span<const Real> amounts;  // n
  Real temperature_K{1.0};
  Real total{1.0};  // of n
  Real density{1.0};
};

template <class Real>
struct Balance {
  std::span<Real> rates;
  Real power_W_kg{0.0};
};

template <class Real>
struct Slopes {
  std::span<Real> own_rates;  // of each species' rate by that species
  // The power's:
  Real by_temperature{0.0};
  Real by_total{0.0};
  Real by_density{0.0};
  Real by_enthalpy{0.0};  // the mixture's, at a fixed T
};

}  // namespace kindling
