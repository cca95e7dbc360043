// The linear mixture rule in reduced pressure (Singal, Lee, Lei, Speth and Burke 2024). Each
// collider i has an efficiency e_i(T) relative to a reference gas, which stands for all the others.
// With [M] = sum of e_i c_i,
//
//   k = sum of (e_i c_i / [M]) k_i([M] / e_i),
//
// where k_i is the rate in collider i alone. Without a law of its own it is the reference's at [M].
#pragma once

#include "mechanism/laws/chebyshev.hpp"
#include "mechanism/laws/falloff.hpp"
#include "mechanism/laws/plog.hpp"

namespace kindling {

struct LinearBurke {
  using Law = std::variant<Plog, Falloff, Chebyshev>;
  struct Partner {
    std::size_t species = 0;
    Arrhenius efficiency;
    std::optional<Law> law;

    [[nodiscard]] auto fields() const { return std::tie(species, efficiency, law); }
  };

  Law reference;
  std::vector<Partner> colliders;

  static constexpr const char* name = "linear-Burke";
  static constexpr auto pressure = PressureDependence::pressure;

  [[nodiscard]] auto fields() const { return std::tie(reference, colliders); }
  auto& partners() { return colliders; }

  void check(auto& report) const {
    const auto check_law = [&](const auto& law) { law.check(report); };
    std::visit(check_law, reference);
    for (const Partner& collider : colliders) {
      collider.efficiency.check(report);
      report.require(collider.efficiency.pre_exponential_si >= 0,
                     "an efficiency cannot be negative");
      if (collider.law) std::visit(check_law, *collider.law);
    }
  }

  // The law as a function of the conditions and of the concentration of a pure bath gas.
  static auto in_bath(const Law& law, RateInputs& inputs) {
    using Bound = std::variant<decltype(Plog().bind(inputs)), decltype(Falloff().bind(inputs)),
                               decltype(Chebyshev().bind(inputs))>;
    return [bound = std::visit([&](const auto& own) { return Bound(own.bind(inputs)); }, law)](
               auto at, const auto& bath) {
      at.third_body = bath;
      at.log2_pressure = log2(gas_constant_J_kmol_K / atmosphere_Pa * at.T * bath);
      return std::visit([&](const auto& rate) { return rate(at); }, bound);
    };
  }

  auto bind(RateInputs& inputs) const {
    struct Bound {
      ConcentrationSum concentration;
      Coefficient efficiency;
      std::optional<decltype(in_bath(reference, inputs))> rate;
    };
    std::vector<Bound> bound;
    for (const auto& [species, efficiency, law] : colliders) {
      bound.push_back({inputs.concentration(species), efficiency.bind(inputs), {}});
      if (law) bound.back().rate.emplace(in_bath(*law, inputs));
    }
    return [usual = in_bath(reference, inputs), bound = std::move(bound)](const auto& at) {
      auto bath = at.third_body;
      for (const Bound& one : bound)
        bath = bath + (one.efficiency(at) - 1.0) * one.concentration(at);
      bath = max(bath, at.tiny);
      const auto usual_k = usual(at, bath);
      auto k = usual_k;
      for (const Bound& one : bound) {
        if (!one.rate || one.efficiency.scale == 0) continue;
        const auto share = one.efficiency(at) * one.concentration(at) / bath;
        k = k + share * ((*one.rate)(at, bath / one.efficiency(at)) - usual_k);
      }
      return k;
    };
  }
};

}  // namespace kindling
