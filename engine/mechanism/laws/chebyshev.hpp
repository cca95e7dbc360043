// A fit in Chebyshev polynomials (Venkatesh et al. 1997). With 1/T and log P mapped to x and y in
// [-1, 1], log10 k = sum of coefficients[i][j] T_i(x) T_j(y), in SI units.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "mechanism/constants.hpp"
#include "mechanism/laws/law.hpp"

namespace kindling {

struct Chebyshev {
  double min_temperature_K = 0;
  double max_temperature_K = 0;
  double min_pressure_Pa = 0;
  double max_pressure_Pa = 0;
  std::vector<std::vector<double>> coefficients;  // rectangular

  static constexpr const char* name = "Chebyshev";
  static constexpr auto pressure = PressureDependence::pressure;

  [[nodiscard]] auto fields() const {
    return std::tie(min_temperature_K, max_temperature_K, min_pressure_Pa, max_pressure_Pa,
                    coefficients);
  }

  void check(auto& report) const {
    for (const auto& [low, high] :
         {std::pair(min_temperature_K, max_temperature_K), {min_pressure_Pa, max_pressure_Pa}}) {
      report.require(0 < low && low < high && std::isfinite(high),
                     "a Chebyshev range must be positive and ascend");
    }
    report.require(std::isfinite(coefficients[0][0]), "the rate is out of range in SI units");
  }

  // Clenshaw's recurrence for the sum of term(j) T_j(x).
  template <class Number>
  static Number series(std::size_t count, const Number& x, const auto& term) {
    Number next(0.0);
    Number after(0.0);
    for (std::size_t j = count - 1; j > 0; --j) {
      after = std::exchange(next, term(j) + 2.0 * x * next - after);
    }
    return term(0) + x * next - after;
  }

  auto bind(RateInputs& /*inputs*/) const {
    const auto onto_unit = [](double low, double high) {
      return [middle = (low + high) / 2, scale = 2 / (high - low)](const auto& x) {
        return scale * (x - middle);
      };
    };
    // The series is of k in this unit, which keeps it small enough for float.
    const double log10_unit = std::clamp(coefficients[0][0], -12.0, 18.0);
    auto rows = coefficients;
    rows[0][0] -= log10_unit;
    return [x_of = onto_unit(1 / min_temperature_K, 1 / max_temperature_K),
            y_of = onto_unit(std::log2(min_pressure_Pa / atmosphere_Pa),
                             std::log2(max_pressure_Pa / atmosphere_Pa)),
            rows = std::move(rows), unit = std::pow(10, log10_unit)](const auto& at) {
      const auto y = y_of(at.log2_pressure);
      const auto log10_k = series(rows.size(), x_of(at.inverse_T), [&](std::size_t i) {
        return series(rows[i].size(), y, [&](std::size_t j) { return rows[i][j]; });
      });
      return unit * exp2(1 / log10_of_2 * log10_k);
    };
  }
};

}  // namespace kindling
