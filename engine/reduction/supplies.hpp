// Tells which species are made only by way of another.
#pragma once

#include <span>
#include <vector>

#include "mechanism/subset.hpp"

namespace kindling {

class Supplies {
 public:
  explicit Supplies(const MechanismData& mechanism);

  // Counts what each reaction makes at these net rates.
  void add(std::span<const double> rates, double duration_s);
  // The species, and then those of `others` that lose nearly all of their supply with it.
  [[nodiscard]] std::vector<std::size_t> family(std::size_t species, const SpeciesSet& kept,
                                                std::span<const std::size_t> others) const;

 private:
  struct Source {
    std::size_t reaction = 0;
    double yield = 0;
    double made = 0;
  };

  [[nodiscard]] double supply(std::size_t species, const SpeciesSet& kept) const;

  std::vector<std::vector<std::size_t>> participants_;  // by reaction
  std::vector<std::vector<Source>> sources_;            // by species
};

}  // namespace kindling
