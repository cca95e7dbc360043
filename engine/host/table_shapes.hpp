// How wide the tables of Cells are in a host's arrays.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include "reactor/terms/terms.hpp"

namespace kindling {

class TableShapes {
 public:
  TableShapes(const Mechanism& mechanism, const Options& options)
      : names_(options.species),
        species_(names_.empty() ? mechanism.species_count() : names_.size()),
        reactions_(mechanism.reaction_count()),
        multipliers_(options.multiplied_reactions.size()) {}

  [[nodiscard]] std::size_t width(Items items) const {
    switch (items) {
      case Items::per_species: return species_;
      case Items::per_multiplier: return multipliers_;
      case Items::per_reaction: return reactions_;
      case Items::per_derivative: return reactions_ + 2 + species_;
      case Items::per_exchange: return exchange_kinds * species_;
      default: return 1;
    }
  }

  // A gap among the host's species is neither read nor written.
  [[nodiscard]] bool is_gap(Items items, std::size_t item) const {
    const std::size_t first = items == Items::per_derivative ? reactions_ + 2 : 0;
    const bool has_species =
        first > 0 || items == Items::per_species || items == Items::per_exchange;
    return has_species && item >= first && !names_.empty() &&
           names_[(item - first) % species_].empty();
  }

 private:
  std::vector<std::string> names_;
  std::size_t species_;
  std::size_t reactions_;
  std::size_t multipliers_;
};

}  // namespace kindling
