// The per-species values whose products make up rates of progress and equilibrium constants.
#pragma once

#include "kinetics/kinetics_table.hpp"
#include "kinetics/lane_thermo.hpp"

namespace kindling::KINDLING_ISA {

// With G_i = exp(g_i / RT) RT / P0, 1/Kc is the product of G over the products divided by that
// over the reactants: one exponential per species serves all reactions. G itself overflows for
// atoms in cold gas and for large molecules, so its eighth root is kept instead. The rounding of
// that would be too much in float, where G is a mantissa and a power of two.
inline constexpr int root_squarings = is_float ? 0 : 3;

// A fractional power is bent below this concentration, so that its slope stays finite. In kmol/m3,
// it is about one molecule in a cubic centimetre.
inline constexpr double exhausted_below = 1e-24;

// Indexed like the factors of a Channel, which the units follow. A unit counts in Kc as a reactant
// whose G is its inverse.
struct LaneFactors {
  explicit LaneFactors(const KineticsTable& table);

  void update_equilibrium(const WideTemperature& T, const LaneThermo& thermo);
  void differentiate_equilibrium(const Temperature& T, const LaneThermo& thermo);
  // After the species' concentrations have been written.
  void update_powers();

  const KineticsTable& table;
  Vector values;
  Vector roots;
  Vector inverse_roots;
  Vector twos;          // in float, G is its root times two to this power
  Vector log_slopes;    // d ln G / dT
  Vector power_slopes;  // d value / d concentration, indexed by power
};

}  // namespace kindling::KINDLING_ISA
