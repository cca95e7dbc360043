// Falloff between a low-pressure and a high-pressure limit. With Pr = low [M] / high,
//
//   k = high F Pr / (1 + Pr),  or  k = low F / (1 + Pr)  if the reaction is chemically activated.
#pragma once

#include <array>
#include <optional>
#include <variant>

#include "mechanism/laws/arrhenius.hpp"

namespace kindling {

// The broadening factor F, in each of its forms. Those but Lindemann's start from a centre.
struct Broadening {
  enum class Form { none, troe, sri };

  Form form = Form::none;
  std::array<Coefficient, 3> centre;  // summed
  Coefficient factor{1};

  template <class Number>
  Number operator()(const auto& at, const Number& reduced_pressure) const {
    const Number log2_centre = log2(max(centre[0](at) + centre[1](at) + centre[2](at), at.tiny));
    const Number log10_pr = log10_of_2 * log2(max(reduced_pressure, at.tiny));
    if (form == Form::sri) return factor(at) * exp2(log2_centre / (1.0 + log10_pr * log10_pr));
    const Number x = log10_pr - 0.4 - 0.67 * log10_of_2 * log2_centre;
    const Number width = 0.75 - 1.27 * log10_of_2 * log2_centre - 0.14 * x;
    return exp2(log2_centre * (width * width) / (width * width + x * x));
  }
};

// F = 1
struct Lindemann {
  static Broadening bind(RateInputs& /*inputs*/) { return {}; }
};

// Gilbert, Luther and Troe (1983): log F = log Fcent / (1 + (x / (n - 0.14 x))^2), with
// x = log10 Pr - 0.4 - 0.67 log10 Fcent, n = 0.75 - 1.27 log10 Fcent and
// Fcent = (1 - a) exp(-T/t3) + a exp(-T/t1) + exp(-t2/T). A zero t3, t1 or t2 removes its term.
struct Troe {
  double a = 0;
  double t3_K = 0;
  double t1_K = 0;
  std::optional<double> t2_K;

  [[nodiscard]] auto fields() const { return std::tie(a, t3_K, t1_K, t2_K); }
  Broadening bind(RateInputs& inputs) const {
    const Coefficient last =
        t2_K.value_or(0) != 0 ? inputs.arrhenius({1, 0, *t2_K}) : Coefficient();
    return {Broadening::Form::troe, {inputs.decay(1 - a, t3_K), inputs.decay(a, t1_K), last}};
  }
};

// Tsang and Herron (1991): Troe's form with Fcent = a + b T.
struct Tsang {
  double a = 0;
  double b_per_K = 0;

  [[nodiscard]] auto fields() const { return std::tie(a, b_per_K); }
  Broadening bind(RateInputs& inputs) const {
    return {Broadening::Form::troe, {Coefficient{a}, inputs.arrhenius({b_per_K, 1, 0})}};
  }
};

// Stewart, Larson and Golden (1989): F = d T^e (a exp(-b/T) + exp(-T/c))^(1 / (1 + log10(Pr)^2)).
// A c of zero removes its term.
struct Sri {
  double a = 0;
  double b_K = 0;
  double c_K = 0;
  double d = 1;
  double e = 0;

  [[nodiscard]] auto fields() const { return std::tie(a, b_K, c_K, d, e); }
  Broadening bind(RateInputs& inputs) const {
    return {Broadening::Form::sri,
            {inputs.arrhenius({a, 0, b_K}), inputs.decay(1, c_K)},
            inputs.arrhenius({d, e, 0})};
  }
};

struct Falloff {
  Arrhenius low;
  Arrhenius high;
  std::variant<Lindemann, Troe, Tsang, Sri> broadening;
  bool chemically_activated = false;

  static constexpr const char* name = "falloff";
  static constexpr auto pressure = PressureDependence::third_body;

  [[nodiscard]] auto fields() const {
    return std::tie(low, high, broadening, chemically_activated);
  }

  // The orders of the two limits, which fix their units, in a reaction of this order.
  [[nodiscard]] double low_order(double order) const { return high_order(order) + 1; }
  [[nodiscard]] double high_order(double order) const {
    return chemically_activated ? order - 1 : order;
  }

  void check(auto& report) const {
    low.check(report);
    high.check(report);
    report.require(low.pre_exponential_si * high.pre_exponential_si >= 0,
                   "the A factors of the two pressure limits differ in sign");
    const auto* sri = std::get_if<Sri>(&broadening);
    report.require(sri == nullptr || (sri->c_K >= 0 && sri->d >= 0),
                   "SRI's c and d cannot be negative");
  }

  void lower_barrier(double by_K) {
    low.lower_barrier(by_K);
    high.lower_barrier(by_K);
  }

  auto bind(RateInputs& inputs) const {
    const Broadening F =
        std::visit([&](const auto& form) { return form.bind(inputs); }, broadening);
    return [low = low.bind(inputs), high = high.bind(inputs), activated = chemically_activated,
            F](const auto& at) {
      const auto pr = min(low(at) * at.third_body / (high(at) + at.tiny), at.huge);
      const auto k = (activated ? low(at) : high(at) * pr) / (1.0 + pr);
      return F.form == Broadening::Form::none ? k : k * F(at, pr);
    };
  }
};

}  // namespace kindling
