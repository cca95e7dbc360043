// The forms that a rate coefficient can take. docs/formats.md gives their spelling in files.
#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

namespace kindling {

// k = A T^b exp(-Ta / T)
struct Arrhenius {
  double pre_exponential_si = 0;  // (m^3/kmol)^(order - 1) / s / K^b; may be negative
  double temperature_exponent = 0;
  double activation_temperature_K = 0;
};

// F = 1
struct Lindemann {};

// Fcent = (1 - a) exp(-T/t3) + a exp(-T/t1) + exp(-t2/T). A t3 or t1 of zero removes its term.
struct Troe {
  double a = 0;
  double t3_K = 0;
  double t1_K = 0;
  std::optional<double> t2_K;
};

// Troe's broadening with Fcent = a + b T.
struct Tsang {
  double a = 0;
  double b_per_K = 0;
};

// F = d T^e (a exp(-b/T) + exp(-T/c))^(1 / (1 + log10(Pr)^2)). A c of zero removes its term.
struct Sri {
  double a = 0;
  double b_K = 0;
  double c_K = 0;
  double d = 1;
  double e = 0;
};

// With Pr = low [M] / high: k = high F Pr / (1 + Pr), or low F / (1 + Pr) if chemically activated.
struct Falloff {
  Arrhenius low;
  Arrhenius high;
  std::variant<Lindemann, Troe, Tsang, Sri> broadening;
  bool chemically_activated = false;
};

// ln k is linear in ln P between the levels, and constant beyond them.
struct Plog {
  struct Level {
    double pressure_Pa = 0;
    std::vector<Arrhenius> terms;  // summed
  };
  std::vector<Level> levels;  // strictly ascending
};

// log10 k (SI) = sum of coefficients[i][j] T_i(reduced 1/T) T_j(reduced log P)
struct Chebyshev {
  double min_temperature_K = 0;
  double max_temperature_K = 0;
  double min_pressure_Pa = 0;
  double max_pressure_Pa = 0;
  std::vector<std::vector<double>> coefficients;  // rectangular
};

// A KPP rate expression, in the model's own units.
struct Formula {
  std::size_t node = 0;  // in MechanismData::formulas
};

using RateLaw = std::variant<Arrhenius, Falloff, Plog, Chebyshev, Formula>;

}  // namespace kindling
