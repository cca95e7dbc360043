// Arrhenius rates at several pressures. ln k is linear in ln P between them, and constant beyond.
#pragma once

#include <algorithm>
#include <vector>

#include "mechanism/constants.hpp"
#include "mechanism/laws/arrhenius.hpp"

namespace kindling {

struct Plog {
  struct Level {
    double pressure_Pa = 0;
    std::vector<Arrhenius> terms;  // summed

    [[nodiscard]] auto fields() const { return std::tie(pressure_Pa, terms); }
  };
  std::vector<Level> levels;  // strictly ascending

  static constexpr const char* name = "PLOG";
  static constexpr auto pressure = PressureDependence::pressure;

  [[nodiscard]] auto fields() const { return std::tie(levels); }

  [[nodiscard]] bool has_term(auto is_it) const {
    return std::ranges::any_of(levels, [&](const Level& level) {
      return std::ranges::any_of(level.terms, is_it, &Arrhenius::pre_exponential_si);
    });
  }
  // A table without a positive term takes something off its duplicate.
  [[nodiscard]] double sign() const {
    return has_term([](double a) { return a > 0; }) ? 1 : -1;
  }

  // The logarithm of each level's sum is interpolated, so k is undefined where it is negative.
  void check(auto& report) const {
    for (const auto& [pressure_Pa, terms] : levels) {
      for (const Arrhenius& term : terms) term.check(report);
      for (const double T : {300.0, 500.0, 1000.0, 2000.0, 3000.0, 5000.0}) {
        double sum = 0;
        for (const Arrhenius& term : terms) {
          sum += term.pre_exponential_si * std::exp2(term.log2_factor(std::log2(T), 1 / T));
        }
        if (sum < 0 &&
            !report.warn_unless(sign() < 0,
                                "the PLOG terms at {:g} atm sum to a negative rate at {:g} K, so a "
                                "cell that needs them there fails",
                                pressure_Pa / atmosphere_Pa, T))
          break;
      }
    }
  }

  void lower_barrier(double by_K) {
    for (Level& level : levels) {
      for (Arrhenius& term : level.terms) term.lower_barrier(by_K);
    }
  }

  // A level with the stretch of log2 P that leads up to it.
  struct Knot {
    double from = 0;
    double inverse_width = 0;
    // A lone term's logarithm needs no exponential.
    double log2_at_reference = 0;
    Arrhenius lone;
    std::pmr::vector<Coefficient> terms;

    [[nodiscard]] auto sum(const auto& at) const {
      auto total = terms[0](at);
      for (std::size_t i = 1; i < terms.size(); ++i) total = total + terms[i](at);
      return total;
    }
    [[nodiscard]] auto log2_k(const auto& at) const {
      if (terms.empty())
        return lone.log2_factor(at.log2_T_change, at.inverse_T_change, log2_at_reference);
      return log2(max(sum(at), at.tiny));
    }
  };

  // Each level takes over from the one below it as the pressure passes between them.
  static auto interpolate(const std::pmr::vector<Knot>& knots, const auto& at, auto value_of) {
    auto value = value_of(knots[0]);
    for (auto knot = knots.begin() + 1; knot != knots.end(); ++knot) {
      const auto share = min(max(knot->inverse_width * (at.log2_pressure - knot->from), 0.0), 1.0);
      value = (value - share * value) + share * value_of(*knot);  // exact at either end
    }
    return value;
  }

  static double log2_at_reference(const Arrhenius& term) {
    return term.log2_factor(std::log2(reference_K), 1 / reference_K,
                            std::log2(std::abs(term.pre_exponential_si)));
  }

  auto bind(RateInputs& inputs) const {
    const double sign = this->sign();
    // The logarithms are of k in this unit, which keeps them small enough for float.
    const Arrhenius& middle = levels[levels.size() / 2].terms[0];
    const double unit = std::exp2(std::clamp(log2_at_reference(middle), -40.0, 60.0));
    std::pmr::vector<Knot> knots(inputs.memory());
    knots.reserve(levels.size());
    double from = 0;
    for (const auto& [pressure_Pa, terms] : levels) {
      const double to = std::log2(pressure_Pa / atmosphere_Pa);
      const double a = sign * terms[0].pre_exponential_si;
      std::pmr::vector<Coefficient> summed(inputs.memory());
      for (std::size_t i = 0; i < terms.size() && (terms.size() > 1 || a <= 0); ++i)
        summed.emplace_back(terms[i].bind(inputs)).scale *= sign / unit;
      knots.push_back({from, 1 / (to - from), log2_at_reference(terms[0]) - std::log2(unit),
                       terms[0], std::move(summed)});
      from = to;
    }
    const bool may_fail = sign > 0 && has_term([](double a) { return a < 0; });
    return [knots = std::move(knots), factor = sign * unit, may_fail]<class At>(const At& at) {
      using Number = typename At::Number;
      const Number k =
          factor * exp2(interpolate(knots, at, [&](const Knot& knot) { return knot.log2_k(at); }));
      if (!may_fail) return k;
      constexpr double rounding = 1e-9;  // of the share of a level, at its neighbour's pressure
      const Number negative_share = interpolate(knots, at, [&](const Knot& knot) {
        return knot.terms.empty() ? Number(0.0)
                                  : if_above(knot.sum(at), -at.tiny, Number(0.0), Number(1.0));
      });
      return if_above(negative_share, rounding, Number(NAN), k);
    };
  }
};

}  // namespace kindling
