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

  // The logarithm of each level's sum is interpolated, so the sum has to be positive.
  void check(auto& report) const {
    constexpr double hottest_common_K = 2000;
    constexpr const char* negative = "the PLOG terms at {:g} atm sum to a negative rate at {:g} K";
    for (const auto& [pressure_Pa, terms] : levels) {
      const double atm = pressure_Pa / atmosphere_Pa;
      for (const Arrhenius& term : terms) term.check(report);
      const auto is_positive = [](const Arrhenius& term) { return term.pre_exponential_si > 0; };
      report.require(std::ranges::any_of(terms, is_positive),
                     "the PLOG rate at {:g} atm has no positive term", atm);
      for (const double T : {300.0, 500.0, 1000.0, 2000.0, 3000.0, 5000.0}) {
        double sum = 0;
        for (const Arrhenius& term : terms) {
          sum += term.pre_exponential_si * std::exp2(term.log2_factor(std::log2(T), 1 / T));
        }
        report.require(sum >= 0 || T > hottest_common_K, negative, atm, T);
        if (!report.warn_unless(sum >= 0, negative, atm, T)) break;
      }
    }
  }

  // A level with the stretch of log2 P that leads up to it.
  struct Knot {
    double from = 0;
    double inverse_width = 0;
    // A lone term's logarithm needs no exponential.
    double log2_a = 0;
    Arrhenius lone;
    std::pmr::vector<Coefficient> terms;

    [[nodiscard]] auto log2_k(const auto& at) const {
      if (terms.empty()) return log2_a + lone.log2_factor(at.log2_T, at.inverse_T);
      auto sum = terms[0](at);
      for (std::size_t i = 1; i < terms.size(); ++i) sum = sum + terms[i](at);
      return log2(max(sum, tiny));
    }
  };

  auto bind(RateInputs& inputs) const {
    std::pmr::vector<Knot> knots(inputs.memory());
    knots.reserve(levels.size());
    double from = 0;
    for (const auto& [pressure_Pa, terms] : levels) {
      const double to = std::log2(pressure_Pa);
      std::pmr::vector<Coefficient> summed(terms.size() > 1 ? terms.size() : 0, inputs.memory());
      for (std::size_t i = 0; i < summed.size(); ++i) summed[i] = terms[i].bind(inputs);
      knots.push_back({from, 1 / (to - from), std::log2(terms[0].pre_exponential_si), terms[0],
                       std::move(summed)});
      from = to;
    }
    // Each level takes over from the one below it as the pressure passes between them.
    return [knots = std::move(knots)](const auto& at) {
      auto log2_k = knots[0].log2_k(at);
      for (auto knot = knots.begin() + 1; knot != knots.end(); ++knot) {
        const auto share =
            min(max(knot->inverse_width * (at.log2_pressure - knot->from), 0.0), 1.0);
        log2_k = log2_k + share * (knot->log2_k(at) - log2_k);
      }
      return exp2(log2_k);
    };
  }
};

}  // namespace kindling
