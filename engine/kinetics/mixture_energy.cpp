#include "kinetics/mixture_energy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

constexpr double usual_temperature_K = 1000;
constexpr int most_iterations = 80;
// Newton's method then leaves an error near the square of this.
constexpr double last_relative_step = 1e-9;

}  // namespace

void MixtureEnergy::mix_fits(double temperature_K) {
  ThermoFit sum{};
  double above_K = 0;
  double up_to_K = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < amounts_.size(); ++i) {
    const std::size_t range = table_.range_at(i, temperature_K);
    if (range > table_.starts[i]) above_K = std::max(above_K, table_.ranges[range].above_K);
    if (range + 1 < table_.starts[i + 1]) {
      up_to_K = std::min(up_to_K, table_.ranges[range + 1].above_K);
    }
    const ThermoFit& fit = table_.ranges[range].fit;
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += amounts_[i] * fit[k];
    sum[2] -= amounts_[i] * work_;
  }
  mixed_ = sum;
  above_K_ = above_K;
  up_to_K_ = up_to_K;
}

MixtureEnergy::Value MixtureEnergy::evaluate(double temperature_K) {
  if (!(temperature_K > above_K_ && temperature_K <= up_to_K_)) mix_fits(temperature_K);
  const auto values = thermo_values(mixed_, temperature_K);
  return {gas_constant_J_kmol_K * temperature_K * values.h_over_RT,
          gas_constant_J_kmol_K * values.cp_over_R, gas_constant_J_kmol_K * values.s_over_R};
}

// Far outside their range the fits turn over, so a wild guess can lead away from the answer.
std::optional<double> MixtureEnergy::temperature_for(double energy, double guess_K) {
  const auto near_guess = guess_K > 0 ? search_from(guess_K, energy) : std::nullopt;
  return near_guess ? near_guess : search_from(usual_temperature_K, energy);
}

// Newton's method on ln T, in which the entropy is nearly linear.
double MixtureEnergy::after_compression(double ratio, double temperature_K) {
  const double total = std::accumulate(amounts_.begin(), amounts_.end(), 0.0);
  const double due =
      evaluate(temperature_K).entropy + gas_constant_J_kmol_K * total * std::log(ratio);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const Value here = evaluate(temperature_K);
    const double step = std::clamp((due - here.entropy) / here.heat_capacity, -0.5, 0.5);
    temperature_K *= std::exp(step);
    if (std::abs(step) <= last_relative_step) break;
  }
  return temperature_K;
}

// Newton's method within a bracket, which also settles on a jump between two fits.
std::optional<double> MixtureEnergy::search_from(double temperature_K, double energy) {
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
