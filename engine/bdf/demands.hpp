// What the integrator demands of its arguments. Each check throws an Error that names the culprit.
#pragma once

#include <span>

namespace kindling {

// "<name> must be <demand>, not <value>"
void require(bool holds, const char* name, const char* demand, double value);
double require_positive(double value, const char* name);

void check_limits(double rtol, int max_steps);
void check_times(double start, double end, std::span<const double> outputs);

}  // namespace kindling
