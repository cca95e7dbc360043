// The Jacobian as a host gets it: square, in compressed columns and in the host's species order.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "host/host_layout.hpp"
#include "kinetics/kinetics_table.hpp"

namespace kindling {

// The total concentration is no variable here, so each row that depends on it is full.
struct JacobianLayout {
  // The places, among the kinetics' own values, of the two parts of an entry.
  struct Parts {
    std::optional<Index> direct;
    std::optional<Index> through_total;
  };

  JacobianLayout(const KineticsTable& kinetics, const HostLayout& host);

  std::vector<std::int32_t> column_starts;
  std::vector<std::int32_t> rows;
  std::vector<Parts> parts;
};

}  // namespace kindling
