// Chooses which families of species to remove together, from what each does alone.
#pragma once

#include <span>
#include <valarray>
#include <vector>

namespace kindling {

struct Family {
  std::vector<std::size_t> species;  // the others are made only by way of the first
  std::valarray<double> moves;       // of the misses, when it goes
};

// As many species as it finds, up to `most`, whose moves leave every miss between -1 and 1.
std::vector<Family> plan_removals(std::span<const Family> families,
                                  const std::valarray<double>& misses, std::size_t most);

}  // namespace kindling
