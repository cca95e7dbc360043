// What one call of each kernel of the kinetics cannot do without, in operations on whole vectors.
#pragma once

#include "reactor/reactor_model.hpp"

namespace kindling {

// Exponentials and rate laws are not counted.
struct KernelWork {
  explicit KernelWork(const ReactorModel& model) {
    const KineticsTable& table = model.kinetics;
    // The coefficients and factors of mass action, with those of the equilibrium constants.
    std::size_t operands = 0;
    for (const ChannelGroup& group : table.groups)
      operands += group.operands.size() * (group.reverse == Reverse::equilibrium ? 2 : 1);
    const std::size_t entries = model.newton.sparsity.entries.size();
    rate_loads = operands + table.production.columns.size() * SparseMap::height;
    jacobian_loads = operands + table.jacobian.columns.size() * SparseMap::height + entries;
    working_set =
        model.newton.stored_entries() + table.coefficients.slot_count + table.channels.size();
  }

  std::size_t rate_loads = 0;
  std::size_t jacobian_loads = 0;
  std::size_t working_set = 0;  // the vectors that every round reads
};

}  // namespace kindling
