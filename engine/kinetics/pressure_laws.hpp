// The pressure-dependent rate laws, over Real for their values or Dual for their derivatives too.
//
// `at` gives the state in that Number type: at.temperature(), at.log2_pressure(),
// at.collider(index), and at.value(slot) or at.coefficient(c) for what is already computed.
#pragma once

#include <cmath>
#include <numbers>

#include "kinetics/coefficient_table.hpp"
#include "kinetics/dual.hpp"

namespace kindling::KINDLING_ISA {

// Logarithms and quotients are kept within these, as Cantera keeps them.
inline constexpr double tiny = 1e-300;
inline constexpr double huge = 1e300;
inline constexpr double log10_of_2 = std::numbers::ln2 / std::numbers::ln10;

template <class State, class Number = typename State::Number>
inline Number log2_centre(const CoefficientTable::Centre& centre, const State& at) {
  Number sum = centre.slope * at.temperature() + centre.constant;
  for (const Coefficient& term : centre.terms) sum = sum + at.coefficient(term);
  return log2(max(sum, tiny));
}

// Gilbert, Luther and Troe (1983): log F = log Fcent / (1 + (x / (n - 0.14 x))^2), with
// x = log10 Pr - 0.4 - 0.67 log10 Fcent and n = 0.75 - 1.27 log10 Fcent.
// Stewart, Larson and Golden (1989) for the SRI form, which mechanism/rate_law.hpp gives.
template <class State, class Number = typename State::Number>
inline Number log2_broadening(const CoefficientTable::Broadening& law, const State& at) {
  const Number log_centre = at.value(law.centre);
  const Number log10_pr = log10_of_2 * log2(max(at.value(law.reduced_pressure), tiny));
  if (law.sri) return log_centre / (1.0 + log10_pr * log10_pr);
  const Number x = log10_pr - 0.4 - 0.67 * log10_of_2 * log_centre;
  const Number width = 0.75 - 1.27 * log10_of_2 * log_centre - 0.14 * x;
  return log_centre * (width * width) / (width * width + x * x);
}

template <class State, class Number = typename State::Number>
inline Number reduced_pressure(const CoefficientTable::Blend& blend, const State& at) {
  const Number low = at.coefficient(blend.low) * at.collider(blend.collider);
  return min(low / (at.coefficient(blend.high) + tiny), huge);
}

template <class State, class Number = typename State::Number>
inline Number falloff(const CoefficientTable::Blend& blend, const State& at) {
  const Number pr = at.value(blend.reduced_pressure);
  const Number limit =
      blend.chemically_activated ? at.coefficient(blend.low) : at.coefficient(blend.high) * pr;
  const Number k = limit / (1.0 + pr);
  if (!blend.broadening) return k;
  return k * at.coefficient(blend.factor) * exp2(at.value(*blend.broadening));
}

template <class State, class Number = typename State::Number>
inline Number plog(const CoefficientTable::Interpolated& law, const State& at) {
  const auto rate_of = [&](const CoefficientTable::PressureLevel& level) {
    Number sum(0.0);
    for (const Coefficient& term : level.terms) sum = sum + at.coefficient(term);
    return sum;
  };
  // Each lane picks the two levels around its pressure, or the end level twice.
  const Number log_p = at.log2_pressure();
  Number previous = rate_of(law.levels.front());
  Number below = previous;
  Number above = previous;
  Number fraction(0.0);
  for (std::size_t j = 1; j < law.levels.size(); ++j) {
    const double from = law.levels[j - 1].log2_pressure;
    const Mask reached = value_of(log_p) > from;
    if (!any(reached)) break;
    const Number next = rate_of(law.levels[j]);
    const Number part = 1 / (law.levels[j].log2_pressure - from) * (log_p - from);
    below = select(reached, previous, below);
    above = select(reached, next, above);
    fraction = select(reached, min(part, 1.0), fraction);
    previous = next;
  }
  const Number log_below = log2(max(below, tiny));
  return exp2(log_below + fraction * (log2(max(above, tiny)) - log_below));
}

// Clenshaw's recurrence for the sum of term(j) T_j(x).
template <class Number, class Terms>
inline Number chebyshev_sum(std::size_t count, const Number& x, Terms term) {
  Number next(0.0);
  Number after(0.0);
  for (std::size_t j = count - 1; j > 0; --j) {
    after = std::exchange(next, term(j) + 2.0 * x * next - after);
  }
  return term(0) + x * next - after;
}

template <class State, class Number = typename State::Number>
inline Number chebyshev(const Chebyshev& law, const State& at) {
  const auto reduce = [](const Number& x, double low, double high) {
    return 1 / (high - low) * (2.0 * x - (low + high));
  };
  const Number t =
      reduce(1.0 / at.temperature(), 1 / law.min_temperature_K, 1 / law.max_temperature_K);
  const Number p =
      reduce(at.log2_pressure(), std::log2(law.min_pressure_Pa), std::log2(law.max_pressure_Pa));
  const Number log10_k = chebyshev_sum(law.coefficients.size(), t, [&](std::size_t i) {
    const std::vector<double>& row = law.coefficients[i];
    return chebyshev_sum(row.size(), p, [&](std::size_t j) { return Number(row[j]); });
  });
  return exp2(1 / log10_of_2 * log10_k);
}

}  // namespace kindling::KINDLING_ISA
