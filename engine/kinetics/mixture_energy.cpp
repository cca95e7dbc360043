#include "kinetics/mixture_energy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

constexpr double usual_temperature_K = 1000;
constexpr int most_iterations = 80;
// Newton's method then leaves an error near the square of this.
constexpr double last_relative_step = 1e-9;

}  // namespace

MixtureEnergy::Value MixtureEnergy::evaluate(double temperature_K) const {
  const double inverse = 1 / temperature_K;
  const double log_t = std::log(temperature_K);
  Value sum;
  for (std::size_t i = 0; i < amounts_.size(); ++i) {
    const auto values =
        thermo_values<true>(table_.fit_at(i, temperature_K), temperature_K, inverse, log_t);
    sum.energy += amounts_[i] * (values.h_over_RT - work_);
    sum.heat_capacity += amounts_[i] * (values.cp_over_R - work_);
  }
  return {gas_constant_J_kmol_K * temperature_K * sum.energy,
          gas_constant_J_kmol_K * sum.heat_capacity};
}

// Far outside their range the fits turn over, so a wild guess can lead away from the answer.
std::optional<double> MixtureEnergy::temperature_for(double energy, double guess_K) const {
  const auto near_guess = guess_K > 0 ? search_from(guess_K, energy) : std::nullopt;
  return near_guess ? near_guess : search_from(usual_temperature_K, energy);
}

// Newton's method within a bracket, which also settles on a jump between two fits.
std::optional<double> MixtureEnergy::search_from(double temperature_K, double energy) const {
  double low = 0;
  double high = std::numeric_limits<double>::infinity();
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const double T = temperature_K;
    const Value here = evaluate(T);
    if (!(here.heat_capacity > 0)) break;
    (here.energy > energy ? high : low) = T;
    temperature_K = std::clamp(T + (energy - here.energy) / here.heat_capacity, T / 2, 2 * T);
    if (std::min(std::abs(temperature_K - T), high - low) <= last_relative_step * T) {
      return std::clamp(temperature_K, low, high);
    }
    if (!(temperature_K > low && temperature_K < high)) temperature_K = (low + high) / 2;
  }
  return std::nullopt;
}

}  // namespace kindling
