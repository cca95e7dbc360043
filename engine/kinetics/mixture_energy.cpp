#include "kinetics/mixture_energy.hpp"

#include <numeric>

namespace kindling {

template class MixedFits<double>;

std::optional<double> MixtureEnergy::temperature_for(double energy, double guess_K) {
  const double found_K = find_temperature(energy, guess_K);
  return std::isnan(found_K) ? std::nullopt : std::optional(found_K);
}

// Newton's method on ln T, in which the entropy is nearly linear.
double MixtureEnergy::after_compression(double ratio, double temperature_K) {
  const double total = std::accumulate(amounts().begin(), amounts().end(), 0.0);
  const double due =
      values_at(temperature_K, std::log(temperature_K)).s_over_R + total * std::log(ratio);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const auto here = values_at(temperature_K, std::log(temperature_K));
    const double step = std::clamp((due - here.s_over_R) / here.cp_over_R, -0.5, 0.5);
    temperature_K *= std::exp(step);
    if (std::abs(step) <= last_relative_step) break;
  }
  return temperature_K;
}

}  // namespace kindling
