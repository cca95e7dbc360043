#include "reduction/supplies.hpp"

#include <algorithm>
#include <utility>

#include "mechanism/stoichiometry.hpp"

namespace kindling {

Supplies::Supplies(const MechanismData& mechanism) : sources_(mechanism.species.size()) {
  for (const Reaction& reaction : mechanism.reactions) {
    for (const auto& [species, yield] : net_change(reaction, mechanism))
      sources_[species].push_back({participants_.size(), yield});
    participants_.push_back(participants(reaction));
  }
}

void Supplies::add(std::span<const double> rates, double duration_s) {
  for (std::vector<Source>& sources : sources_) {
    for (Source& source : sources)
      source.made += duration_s * std::max(source.yield * rates[source.reaction], 0.0);
  }
}

double Supplies::supply(std::size_t species, const SpeciesSet& kept) const {
  double sum = 0;
  for (const Source& source : sources_[species]) {
    if (std::ranges::all_of(participants_[source.reaction], [&](std::size_t i) { return kept[i]; }))
      sum += source.made;
  }
  return sum;
}

std::vector<std::size_t> Supplies::family(std::size_t species, const SpeciesSet& kept,
                                          std::span<const std::size_t> others) const {
  constexpr double share_left = 0.05;
  std::vector<std::size_t> members{species};
  SpeciesSet rest = kept;
  rest[species] = false;
  for (std::size_t known = 0; std::exchange(known, members.size()) < members.size();) {
    for (const std::size_t i : others) {
      if (!rest[i] || !(supply(i, rest) < share_left * supply(i, kept))) continue;
      members.push_back(i);
      rest[i] = false;
    }
  }
  return members;
}

}  // namespace kindling
