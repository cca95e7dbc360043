// Each species' heat capacity, enthalpy and Gibbs energy at the lanes' temperatures.
#pragma once

#include "kinetics/thermo_table.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

// The functions of temperature that everything else shares.
template <class Number>
struct TemperatureOf {
  Number kelvin{1.0};
  Number inverse{1.0};
  Number log2{0.0};
};
using Temperature = TemperatureOf<Real>;

// The rates magnify an error in T up to a hundredfold, so their exponents are found in double.
struct WideTemperature {
  // T is the sum of the two.
  explicit WideTemperature(Real high, Real low = 0.0) {
    for (std::size_t part = 0; part < part_count; ++part) {
      const Double T = is_float ? widen(high)[part] + widen(low)[part] : widen(high)[part];
      parts[part] = {T, 1.0 / T, log2(T)};
    }
    rounded = {high, narrow(of([](const auto& T) { return T.inverse; })),
               narrow(of([](const auto& T) { return T.log2; }))};
  }

  template <class Function>
  [[nodiscard]] KINDLING_INLINE Wide of(Function function) const {
    return by_parts([&](std::size_t part) { return function(parts[part]); });
  }

  std::array<TemperatureOf<Double>, part_count> parts;
  Temperature rounded;
};

class LaneThermo {
 public:
  explicit LaneThermo(const ThermoTable& table);

  void update(const WideTemperature& T);

  [[nodiscard]] ConstSpan heat_capacity() const { return heat_capacity_; }  // cp / R
  [[nodiscard]] ConstSpan enthalpy() const { return enthalpy_; }            // h / (R T)
  [[nodiscard]] std::span<const Wide> gibbs() const { return gibbs_; }      // g / (R T) at 1 atm

  // The sum of amounts[i] times d(cp_i / R) / dT.
  [[nodiscard]] Real heat_capacity_slope(const Temperature& T, ConstSpan amounts) const;

 private:
  template <std::size_t First>
  void update_species(const WideTemperature& T);

  const ThermoTable& table_;
  Vector heat_capacity_;
  Vector enthalpy_;
  std::vector<Wide> gibbs_;
};

}  // namespace kindling::KINDLING_ISA
