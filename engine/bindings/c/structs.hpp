// Carries the C interface's structs, of whatever release, to and from their C++ counterparts.
#pragma once

#include <kindling/kindling.h>
#include <kindling/kindling.hpp>

#include <vector>

namespace kindling::c {

// A null pointer gives the defaults. A struct that was not initialised is an Error.
LoadOptions convert(const kindling_load_options* options);
Options convert(const kindling_options* options, const Mechanism& mechanism);
// The result refers to `parameters`.
Cells convert(const kindling_cells* cells, std::vector<NamedColumn>& parameters,
              std::vector<Series>& forcing);
Schedule convert(const kindling_schedule* schedule);
kindling_snapshot convert(const Snapshot& now);
Ignition convert(const kindling_ignition* ignition);
Flames convert(const kindling_flame_arrays* arrays);
ReductionGoal convert(const kindling_reduction_goal* goal);
Properties convert(const kindling_property_arrays* arrays);
Column<double> convert(const kindling_column* column);
Table<double> convert(const kindling_table* table);

void check(const kindling_statistics* statistics);
void store(const Statistics& from, kindling_statistics* to);

}  // namespace kindling::c
