// The modified Arrhenius law, k = A T^b exp(-Ta / T).
#pragma once

#include <cmath>

#include "mechanism/laws/law.hpp"
#include "mechanism/multiply_add.hpp"

namespace kindling {

struct Arrhenius {
  double pre_exponential_si = 0;  // (m^3/kmol)^(order - 1) / s / K^b; may be negative
  double temperature_exponent = 0;
  double activation_temperature_K = 0;

  static constexpr const char* name = "Arrhenius";
  static constexpr auto pressure = PressureDependence::none;

  [[nodiscard]] auto fields() const {
    return std::tie(pre_exponential_si, temperature_exponent, activation_temperature_K);
  }

  void check(auto& report) const {
    report.require(std::isfinite(pre_exponential_si) && std::isfinite(activation_temperature_K),
                   "a rate parameter is out of range in SI units");
  }

  void lower_barrier(double by_K) { activation_temperature_K -= by_K; }

  Coefficient bind(RateInputs& inputs) const { return inputs.arrhenius(*this); }

  // log2(k / A), plus an offset.
  template <class Number>
  [[nodiscard]] Number log2_factor(const Number& log2_T, const Number& inverse_T,
                                   double offset = 0) const {
    return multiply_add(activation_temperature_K, -std::numbers::log2e * inverse_T,
                        multiply_add(temperature_exponent, log2_T, offset));
  }
};

}  // namespace kindling
