// Each species' heat capacity, enthalpy and Gibbs energy at the lanes' temperatures.
#pragma once

#include "kinetics/thermo_table.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

// The functions of temperature that everything else shares.
struct Temperature {
  Real kelvin;
  Real inverse;
  Real log2;

  explicit Temperature(Real T) : kelvin(T), inverse(1.0 / T), log2(KINDLING_ISA::log2(T)) {}
};

class LaneThermo {
 public:
  explicit LaneThermo(const ThermoTable& table);

  void update(const Temperature& T);

  [[nodiscard]] ConstSpan heat_capacity() const { return heat_capacity_; }  // cp / R
  [[nodiscard]] ConstSpan enthalpy() const { return enthalpy_; }            // h / (R T)
  [[nodiscard]] ConstSpan gibbs() const { return gibbs_; }                  // g / (R T) at 1 atm

  // The sum of amounts[i] times d(cp_i / R) / dT.
  [[nodiscard]] Real heat_capacity_slope(const Temperature& T, ConstSpan amounts) const;

 private:
  template <bool InversePowers>
  void update_species(const Temperature& T);

  const ThermoTable& table_;
  Vector heat_capacity_;
  Vector enthalpy_;
  Vector gibbs_;
};

}  // namespace kindling::KINDLING_ISA
