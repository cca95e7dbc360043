// What a rate law is made of. docs/architecture.md shows how to add one.
//
// A law is a struct of parameters with these members:
//
//   name, pressure   what `check` calls it, and how it depends on pressure
//   fields()         its parameters, for the mechanism's fingerprint
//   check(report)    calls report.require() and report.warn_unless() on its parameters
//   bind(inputs)     asks for the terms that it shares, and returns k as a function of Conditions
//   lower_barrier(K) optional: multiplies k by exp(K / T), so that it stays in range in cold gas
//   partners()       only if it names species: their list, which a reduction prunes
//
// That function is written once for any number type: lanes give k, and dual numbers its
// derivatives. So it may branch on a parameter but never on a value. It has arithmetic, exp2, log2,
// min, max and if_above.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <numbers>
#include <tuple>

namespace kindling {

inline constexpr double reference_K = 1200;
inline constexpr double log10_of_2 = std::numbers::ln2 / std::numbers::ln10;

enum class PressureDependence {
  none,        // but a third body, + M, multiplies k
  third_body,  // k depends on the concentration of (+M)
  pressure,    // k depends on P, and the equation has no third body
};

template <class NumberType, class Terms>
struct Conditions {
  using Number = NumberType;
  // Logarithms and quotients are kept within these, as Cantera keeps them.
  static constexpr double tiny = Terms::tiny;
  static constexpr double huge = 1 / tiny;

  const Terms& terms;  // gives the values of what the law has asked for
  Number T, inverse_T;
  // log2(T) and 1 / T, each less its value at reference_K. Sums of these cancel less.
  Number log2_T_change, inverse_T_change;
  Number third_body;     // [M] in kmol/m3, or the total concentration if the reaction has none
  Number log2_pressure;  // in atmospheres
};

// `scale` times a function of T that is worked out once for all reactions. Slot 0 holds one.
struct Coefficient {
  double scale = 0;
  std::uint32_t slot = 0;

  auto operator()(const auto& at) const { return scale * at.terms.value(slot); }
};

// A weighted sum of concentrations, in kmol/m3.
struct ConcentrationSum {
  std::uint32_t index = 0;

  auto operator()(const auto& at) const { return at.terms.sum(index); }
};

struct Arrhenius;

// What a law may ask for. Laws that ask for the same thing share it.
class RateInputs {
 public:
  virtual ~RateInputs() = default;

  virtual Coefficient arrhenius(const Arrhenius& term) = 0;
  // weight exp(-T / scale_K), whose limit for a scale of zero is nothing
  virtual Coefficient decay(double weight, double scale_K) = 0;
  virtual Coefficient formula(std::size_t node) = 0;
  // The enthalpy of the products less that of the reactants, over R.
  virtual Coefficient reaction_enthalpy_K() = 0;
  virtual ConcentrationSum concentration(std::size_t species) = 0;
  virtual ConcentrationSum total_concentration() = 0;
  // For a law's own lists. Thousands of them are read fastest if they lie in order.
  virtual std::pmr::memory_resource* memory() = 0;
};

}  // namespace kindling
