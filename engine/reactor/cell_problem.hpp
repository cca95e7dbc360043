// One cell's initial-value problem, in the reactor's own variables.
#pragma once

#include <limits>
#include <vector>

namespace kindling {

struct CellProblem {
  std::vector<double> y;            // laid out as ReactorModel says
  std::vector<double> sources;      // added to each species' dy/dt
  std::vector<double> parameters;   // of a KPP model; only the supplied ones count
  std::vector<double> multipliers;  // of the reactions that have one
  double temperature_K = 1;
  double pressure_Pa = 1;
  double density_kg_m3 = 1;  // one in a KPP model
  double energy_source_W_kg = 0;
  double pressure_rate_Pa_s = 0;
  bool reacts = true;
  bool follows_traces = false;  // the tolerances resolve every species that moves, however small
  double rtol = 0;
  double atol = 0;  // times ReactorModel::atol_scales
  double start_s = 0;
  double duration_s = 0;
  double stop_temperature_K = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool starts_stopped() const { return temperature_K >= stop_temperature_K; }
};

}  // namespace kindling
