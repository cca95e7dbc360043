// Chemkin's falloff in several bath gases (Ansys Chemkin's theory manual, 3.6.4). Each listed gas
// has a low-pressure limit and a broadening of its own, and the mixture's serve for all others.
// With X the mole fractions, and [M] the same in every term,
//
//   k = sum of X_i k_i([M]) + (1 - sum of X_i) k_mixture([M]).
#pragma once

#include <vector>

#include "mechanism/laws/falloff.hpp"

namespace kindling {

struct BathGases {
  struct Gas {
    std::size_t species = 0;
    Falloff rate;

    [[nodiscard]] auto fields() const { return std::tie(species, rate); }
  };

  Falloff mixture;
  std::vector<Gas> gases;

  static constexpr const char* name = "falloff by bath gas";
  static constexpr auto pressure = PressureDependence::third_body;

  [[nodiscard]] auto fields() const { return std::tie(mixture, gases); }
  auto& partners() { return gases; }

  void check(auto& report) const {
    mixture.check(report);
    for (const Gas& gas : gases) gas.rate.check(report);
  }

  auto bind(RateInputs& inputs) const {
    std::vector<std::pair<ConcentrationSum, decltype(mixture.bind(inputs))>> bound;
    for (const Gas& gas : gases)
      bound.emplace_back(inputs.concentration(gas.species), gas.rate.bind(inputs));
    return [usual = mixture.bind(inputs), total = inputs.total_concentration(),
            bound = std::move(bound)](const auto& at) {
      const auto usual_k = usual(at);
      auto k = usual_k;
      for (const auto& [concentration, rate] : bound)
        k = k + concentration(at) / total(at) * (rate(at) - usual_k);
      return k;
    };
  }
};

}  // namespace kindling
