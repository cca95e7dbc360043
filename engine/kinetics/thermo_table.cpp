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

}  // namespace

ThermoTable compile_thermo(const MechanismData& mechanism) {
  ThermoTable table;
  if (mechanism.kind != MechanismKind::gas) return table;
  std::vector<double> tops_K;
  for (const Species& species : mechanism.species) {
    const Thermo& thermo = species.thermo;
    tops_K.push_back(thermo.bounds_K.back());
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
  // At twice its range a polynomial's heat capacity has mostly turned negative or doubled.
  std::ranges::sort(tops_K);
  table.hottest_K = std::max(2 * tops_K[tops_K.size() / 2], tops_K.back());
  return table;
}

}  // namespace kindling
