#include "kinetics/fast_equilibria.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace kindling {
namespace {

// Of the species that the channel consumes, for a sign of -1, or produces.
std::optional<std::size_t> scarcest(const Channel& channel, double sign,
                                    std::span<const double> concentrations) {
  std::optional<std::size_t> found;
  for (const auto& [species, change] : channel.net_change) {
    if (sign * change > 0 && (!found || concentrations[species] < concentrations[*found])) {
      found = species;
    }
  }
  return found;
}

}  // namespace

FastEquilibria::FastEquilibria(std::span<const Channel> channels, std::size_t species_count)
    : channels_(channels),
      factors_(channels.size()),
      fluxes_(species_count),
      limiting_(species_count) {}

// The fast channels' net flux ends in a change of their limiting species or leaves through slow
// channels, so the sum of those bounds it.
std::span<const double> FastEquilibria::slowing(std::span<const double> concentrations,
                                                std::span<const double> rates, double step_s,
                                                double departure) {
  for (std::size_t i = 0; i < fluxes_.size(); ++i) {
    fluxes_[i] = std::abs(concentrations[i]) / step_s;
    limiting_[i] = false;
  }
  std::vector<double>& exchanges = factors_;  // zero for a slow channel
  for (std::size_t c = 0; c < channels_.size(); ++c) {
    const double forward = rates[c];
    const double backward = rates[channels_.size() + c];
    const auto reactant = scarcest(channels_[c], -1, concentrations);
    const auto product = scarcest(channels_[c], 1, concentrations);
    exchanges[c] = std::min(forward, backward);
    if (reactant && product &&
        departure * step_s * exchanges[c] >
            std::max({concentrations[*reactant], concentrations[*product], 0.0})) {
      limiting_[*reactant] = limiting_[*product] = true;
      continue;
    }
    exchanges[c] = 0;
    for (const auto& [species, change] : channels_[c].net_change) {
      fluxes_[species] += std::abs(change * (forward - backward));
    }
  }
  double net_flux = 0;
  for (std::size_t i = 0; i < fluxes_.size(); ++i) net_flux += limiting_[i] ? fluxes_[i] : 0;
  if (net_flux == 0) return {};
  for (double& factor : factors_) factor = std::min(1.0, net_flux / (departure * factor));
  return factors_;
}

}  // namespace kindling
