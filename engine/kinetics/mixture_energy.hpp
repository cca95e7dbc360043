// The energy of a gas mixture at a temperature, and the temperature at an energy.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>

#include "kinetics/thermo_table.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {

enum class EnergyKind { enthalpy, internal };

// For one mixture, or for one in each lane. Energies are in joules for amounts in kilomoles, and
// include the energy of formation.
template <class Number>
class MixedFits {
 public:
  struct Value {
    Number energy;
    Number heat_capacity;
  };

  using Flags = decltype(Number() > Number());

  MixedFits(const ThermoTable& table, std::span<const Number> amounts, EnergyKind kind)
      : table_(table), amounts_(amounts), kind_(kind) {}

  [[nodiscard]] Value evaluate(Number T) {
    using std::log;
    const auto values = values_at(T, table_.has_inverse_powers ? log(T) : Number(0.0));
    return {gas_constant_J_kmol_K * T * values.h_over_RT, gas_constant_J_kmol_K * values.cp_over_R};
  }

  // NaN if there is none. Any guess will do, and a good one saves iterations. Far outside their
  // range the fits turn over, so a wild guess can lead away from the answer.
  [[nodiscard]] Number find_temperature(Number energy, Number guess_K) {
    const Number usual_K(1000.0);
    const Number found = search_from(pick(guess_K > 0.0, guess_K, usual_K), energy);
    const Flags is_lost = !(found > 0.0);
    return some(is_lost) ? pick(is_lost, search_from(usual_K, energy), found) : found;
  }

  // Whether extrapolation has spoilt the mixture's properties. Within the fits it costs two tests.
  [[nodiscard]] Flags is_beyond_fits(Number T) {
    using std::abs;
    constexpr double most_drift = 0.1;  // of cp, from its value with each fit held at its end
    const Flags is_outside = (T > table_.ends.front().top_K) | (T < table_.sound_from_K);
    if (!some(is_outside)) return is_outside;
    Number drift(0.0);
    for (const auto& [top_K, cp_over_R, i] : table_.ends) {
      if (!some(T > top_K)) break;
      const ThermoFit& fit = table_.ranges[table_.starts[i + 1] - 1].fit;
      drift += pick(T > top_K,
                    amounts_[i] * (heat_capacity_over_R<true>(fit, T, 1.0 / T) - cp_over_R), 0.0);
    }
    const Number total = std::accumulate(amounts_.begin(), amounts_.end(), Number(0.0));
    const Number own = values_at(T, Number(0.0)).cp_over_R;
    const Number cp = kind_ == EnergyKind::internal ? own + total : own;
    return is_outside &
           ((T > table_.hottest_K) | (abs(drift) > most_drift * (cp - drift)) | (cp <= total));
  }

 protected:
  static constexpr int most_iterations = 80;
  // Newton's method then leaves an error near the square of this.
  static constexpr double last_relative_step = 1e-9;

  [[nodiscard]] ThermoValues<Number> values_at(Number T, Number log_T) {
    // The lanes never want the entropy.
    constexpr std::size_t end = std::is_same_v<Number, double> ? 9 : 8;
    if (some((T <= above_K_) | (T > up_to_K_)))
      table_.has_inverse_powers ? mix<0, end>(T) : mix<2, end>(T);
    return thermo_values<true>(mixed_, T, 1.0 / T, log_T);
  }
  [[nodiscard]] std::span<const Number> amounts() const { return amounts_; }

 private:
  static bool some(Flags flags) {
    if constexpr (std::is_same_v<Flags, bool>)
      return flags;
    else
      return any(flags);
  }
  static Number pick(Flags flags, Number yes, Number no) {
    if constexpr (std::is_same_v<Flags, bool>)
      return flags ? yes : no;
    else
      return select(flags, yes, no);
  }

  // Of the fits' coefficients, those from First to before End.
  template <std::size_t First, std::size_t End>
  void mix(Number T) {
    using std::max, std::min;
    std::array<Number, 9> mixed;
    mixed.fill(Number(0.0));
    Number above_K(0.0);
    Number up_to_K(HUGE_VAL);
    for (const ThermoTable::Family& family : table_.families) {
      for (std::size_t range = 0; range < family.fits.size(); ++range) {
        const double from_K = family.bounds_K[range];
        const double to_K = family.bounds_K[range + 1];
        const Flags holds = (T > from_K) & (T <= to_K);
        if (!some(holds)) continue;
        above_K = max(above_K, pick(holds, from_K, 0.0));
        up_to_K = min(up_to_K, pick(holds, to_K, HUGE_VAL));
        const ThermoFit* fit = family.fits[range].data();
        std::array<Number, 9> sums = mixed;
        for (const Index i : family.species) {
#pragma GCC unroll 9
          for (std::size_t k = First; k < End; ++k) sums[k] += amounts_[i] * (*fit)[k];
          ++fit;
        }
        for (std::size_t k = First; k < End; ++k) mixed[k] = pick(holds, sums[k], mixed[k]);
      }
    }
    for (std::size_t i = 0; kind_ == EnergyKind::internal && i < amounts_.size(); ++i)
      mixed[2] -= amounts_[i];
    mixed_ = mixed;
    above_K_ = pick(T > 0.0, above_K, HUGE_VAL);
    up_to_K_ = up_to_K;
  }

  // Newton's method within a bracket, which also settles on a jump between two fits.
  [[nodiscard]] Number search_from(Number T, Number energy) {
    using std::abs, std::max, std::min;
    Number low(0.0);
    Number high(HUGE_VAL);
    Number found(NAN);
    Flags is_open = abs(energy) < HUGE_VAL;
    for (int iteration = 0; iteration < most_iterations && some(is_open); ++iteration) {
      const Value here = evaluate(T);
      high = pick(here.energy > energy, T, high);
      low = pick(here.energy > energy, low, T);
      const Number next =
          min(max(T + (energy - here.energy) / here.heat_capacity, 0.5 * T), 2.0 * T);
      const Flags is_near = min(abs(next - T), high - low) <= last_relative_step * T;
      is_open = is_open & (here.heat_capacity > 0.0);
      // Rounding must not carry the last step over a seam, where the energy jumps.
      found = pick(is_open & is_near, min(max(next, low), min(high, up_to_K_)), found);
      is_open = is_open & !is_near;
      T = pick(is_open, pick((next > low) & (next < high), next, 0.5 * (low + high)), T);
    }
    return found;
  }

  const ThermoTable& table_;
  std::span<const Number> amounts_;
  EnergyKind kind_;
  // The sum of the species' fits, which holds for above_K_ < T <= up_to_K_.
  std::array<Number, 9> mixed_{};
  Number above_K_ = HUGE_VAL;
  Number up_to_K_ = 0.0;
};

extern template class MixedFits<double>;

class MixtureEnergy : public MixedFits<double> {
 public:
  using MixedFits::MixedFits;

  [[nodiscard]] double at(double temperature_K) { return evaluate(temperature_K).energy; }
  [[nodiscard]] double heat_capacity(double temperature_K) {
    return evaluate(temperature_K).heat_capacity;
  }
  [[nodiscard]] std::optional<double> temperature_for(double energy, double guess_K);
  // The temperature after an isentropic compression by this ratio: of the pressures for the
  // enthalpy, and of the densities for the internal energy.
  [[nodiscard]] double after_compression(double ratio, double temperature_K);
};

}  // namespace kindling
