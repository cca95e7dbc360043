// Evaluates cells' rates or their Jacobians without advancing them.
#pragma once

#include "driver/worker.hpp"
#include "host/jacobian_layout.hpp"

namespace kindling {

// Either the production rates, or two sums of them, or the two rates per reaction, or the Jacobian.
struct RateTables {
  Table<double> production;
  Column<double> heat_release;
  Column<double> time_scale_s;
  Table<double> forward;
  Table<double> reverse;
  Table<double> jacobian;
  Table<double> by_temperature;
  const JacobianLayout* jacobian_layout = nullptr;
};

// Works until the queue is empty.
void evaluate_cells(Worker& worker, const Pass& pass, const RateTables& tables);

}  // namespace kindling
