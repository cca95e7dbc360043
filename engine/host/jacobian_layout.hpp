// The Jacobian as a host gets it: square, in compressed columns and in the host's species order.
#pragma once

#include <cstdint>
#include <vector>

#include "host/host_layout.hpp"
#include "kinetics/kinetics_table.hpp"

namespace kindling {

// The total concentration and the state sums are no variables here, so each row that depends on one
// has an entry for each of its members.
struct JacobianLayout {
  JacobianLayout(const KineticsTable& kinetics, const HostLayout& host);

  std::vector<std::int32_t> column_starts;
  std::vector<std::int32_t> rows;
  // Each entry is a weighted sum of the kinetics' own values.
  std::vector<std::size_t> part_starts{0};
  std::vector<WeightedIndex> parts;
};

}  // namespace kindling
