// One cell's initial-value problem, in the reactor's own variables.
#pragma once

#include <vector>

namespace kindling {

struct CellProblem {
  std::vector<double> y;           // laid out as ReactorModel says
  std::vector<double> parameters;  // of a KPP model; only the supplied ones count
  double temperature_K = 1;
  double pressure_Pa = 1;
  double density_kg_m3 = 1;  // one in a KPP model
  double atol = 0;           // on mass fractions, or a KPP model's concentrations
  double start_s = 0;
  double duration_s = 0;
};

}  // namespace kindling
