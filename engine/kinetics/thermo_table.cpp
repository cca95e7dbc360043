#include "kinetics/thermo_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

void form_families(ThermoTable& table) {
  std::map<std::vector<double>, ThermoTable::Family> by_bounds;
  for (std::size_t i = 0; i < table.species_count(); ++i) {
    const auto own =
        std::span(table.ranges).subspan(table.starts[i], table.starts[i + 1] - table.starts[i]);
    std::vector<double> bounds_K{0};
    for (const ThermoTable::Range& range : own.subspan(1)) bounds_K.push_back(range.above_K);
    bounds_K.push_back(HUGE_VAL);
    ThermoTable::Family& family = by_bounds[bounds_K];
    family.bounds_K = bounds_K;
    family.species.push_back(to_index(i));
    family.fits.resize(own.size());
    for (std::size_t k = 0; k < own.size(); ++k) family.fits[k].push_back(own[k].fit);
  }
  for (auto& [bounds_K, family] : by_bounds) table.families.push_back(std::move(family));
}

// Walks away from a fit's range while its cp / R is sound, and at most to 1 K or to `to_K`.
template <class IsSound>
double last_sound_K(const ThermoFit& fit, double from_K, double stride, double to_K,
                    IsSound is_sound) {
  double T = from_K;
  while (T > 1 && T < to_K && is_sound(thermo_values(fit, T * stride).cp_over_R)) T *= stride;
  return T;
}

void find_limits(const MechanismData& mechanism, ThermoTable& table) {
  for (Index i = 0; i < mechanism.species.size(); ++i) {
    const Thermo& thermo = mechanism.species[i].thermo;
    const double top_K = thermo.bounds_K.back();
    table.ends.push_back({top_K, thermo_values(thermo.fits.back(), top_K).cp_over_R, i});
  }
  const std::vector<ThermoTable::End> by_species = table.ends;
  std::ranges::stable_sort(table.ends, {}, &ThermoTable::End::top_K);
  // At twice its range a polynomial's heat capacity has mostly turned negative or doubled.
  table.hottest_K = std::max(2 * table.ends[table.ends.size() / 2].top_K, table.ends.back().top_K);
  constexpr double stride = 1.05;
  for (const ThermoTable::End& end : by_species) {
    const Thermo& thermo = mechanism.species[end.species].thermo;
    const auto is_tame = [&](double cp) { return cp > 0 && cp < 2 * end.cp_over_R; };
    table.wild_above_K.push_back(
        last_sound_K(thermo.fits.back(), end.top_K, stride, table.hottest_K, is_tame));
    const double sound_K = last_sound_K(thermo.fits.front(), thermo.bounds_K.front(), 1 / stride,
                                        HUGE_VAL, [](double cp) { return cp > 1; });
    table.sound_from_K = std::max(table.sound_from_K, sound_K);
  }
}

}  // namespace

ThermoTable compile_thermo(const MechanismData& mechanism) {
  ThermoTable table;
  if (!mechanism.has_thermodynamics) return table;
  for (const Species& species : mechanism.species) {
    const Thermo& thermo = species.thermo;
    double& jumps = table.seam_jumps_J_kmol.emplace_back();
    for (std::size_t k = 0; k < thermo.fits.size(); ++k) {
      const double bound = thermo.bounds_K[k];
      const ThermoFit& fit = thermo.fits[k];
      table.ranges.push_back({thermo.upper_fit_owns_seam ? std::nextafter(bound, 0) : bound, fit});
      table.has_inverse_powers |= fit[0] != 0 || fit[1] != 0;
      if (k == 0) continue;
      const double jump =
          thermo_values(fit, bound).h_over_RT - thermo_values(thermo.fits[k - 1], bound).h_over_RT;
      jumps += gas_constant_J_kmol_K * bound * std::abs(jump);
    }
    table.starts.push_back(to_index(table.ranges.size()));
  }
  form_families(table);
  find_limits(mechanism, table);
  return table;
}

}  // namespace kindling
