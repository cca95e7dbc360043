#include "studies/ignition.hpp"

#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <limits>

#include "bdf/demands.hpp"

namespace kindling {
namespace {

constexpr double most_values = 1e8;  // points times species

void check(const IgnitionGrid& grid, const Mechanism& mechanism, const Options& options) {
  if (options.reactor == Reactor::isothermal) throw Error("an isothermal reactor cannot ignite");
  require_positive(grid.rise_K, "the rise");
  require_positive(grid.end_s, "the end");
  auto values = static_cast<double>(mechanism.species_count());
  const auto check_axis = [&](const std::vector<double>& axis, const char* name) {
    for (const double value : axis) require_positive(value, name);
    values *= static_cast<double>(axis.size());
  };
  check_axis(grid.temperatures_K, "a temperature");
  check_axis(grid.pressures_Pa, "a pressure");
  check_axis(grid.equivalence_ratios, "an equivalence ratio");
  require(values <= most_values, "the points times the species", "at most 1e8", values);
}

}  // namespace

IgnitionDelays find_ignition_delays(const Mechanism& mechanism, const Options& options,
                                    const Premixer& premixer, const IgnitionGrid& grid) {
  check(grid, mechanism, options);
  std::vector<double> temperatures;
  std::vector<double> stops;
  std::vector<double> pressures;
  std::vector<double> species;
  for (const double equivalence_ratio : grid.equivalence_ratios) {
    const std::vector<double> mixture = premixer.mass_fractions(equivalence_ratio);
    for (const double pressure : grid.pressures_Pa) {
      for (const double temperature : grid.temperatures_K) {
        temperatures.push_back(temperature);
        stops.push_back(temperature + grid.rise_K);
        pressures.push_back(pressure);
        species.insert(species.end(), mixture.begin(), mixture.end());
      }
    }
  }

  IgnitionDelays result{std::vector<double>(grid.size()), std::vector<Status>(grid.size())};
  const Cells cells{.count = grid.size(),
                    .temperature_K = {temperatures.data()},
                    .pressure = {pressures.data()},
                    .species = cell_major(species.data(), mechanism.species_count()),
                    .stop_temperature_K = {stops.data()},
                    .status = {result.statuses.data()},
                    .elapsed_s = {result.delays_s.data()}};
  result.statistics = Solver(mechanism, options).advance(cells, grid.end_s);
  using Limits = std::numeric_limits<double>;
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    if (result.delays_s[cell] >= grid.end_s) result.delays_s[cell] = Limits::infinity();
    if (result.statuses[cell] != Status::ok) result.delays_s[cell] = Limits::quiet_NaN();
  }
  return result;
}

}  // namespace kindling
