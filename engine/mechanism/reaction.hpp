// One reaction, as its file states it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "mechanism/rate_law.hpp"

namespace kindling {

// A species with a number: its stoichiometric coefficient, order, efficiency or weight.
struct Term {
  std::size_t species = 0;
  double value = 0;

  [[nodiscard]] auto fields() const { return std::tie(species, value); }
  friend auto operator<=>(const Term&, const Term&) = default;
};

// [M] = sum of efficiency times concentration. A named collider, as in (+AR), has a default of 0.
struct Collider {
  double default_efficiency = 1;
  std::vector<Term> efficiencies;

  [[nodiscard]] auto fields() const { return std::tie(default_efficiency, efficiencies); }
};

// A list of Terms names a species at most once.
struct Reaction {
  std::vector<Term> reactants;  // a species may also stand among the products
  std::vector<Term> products;   // a KPP yield may be negative
  RateLaw rate;
  std::optional<Collider> collider;  // acts as the law's PressureDependence says
  bool reversible = false;
  // Takes the place of forward rate / Kc in a reversible reaction whose rate is an Arrhenius.
  std::optional<Arrhenius> reverse_rate;
  // Orders that differ from the coefficients, also for species outside the reaction.
  std::vector<Term> forward_orders;
  std::vector<Term> reverse_orders;
  bool duplicate = false;
};

}  // namespace kindling
