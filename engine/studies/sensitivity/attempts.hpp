// Finds a gradient again, more carefully, where it has missed its checks.
#pragma once

#include "studies/sensitivity/backward.hpp"
#include "workspace/call.hpp"

namespace kindling {

// The rates follow T to the power E / RT, and the derivatives of a slope are small differences. So
// a looser forward run can spoil a gradient although its own result is good.
inline constexpr double loosest_gradient_rtol = 1e-6;

struct GradientJob : Job {
  // Gives the cell this attempt's tolerances.
  void tighten(CellProblem& cell) const;
  // Asks for another attempt, if that could mend this status.
  void note(std::size_t cell, Status status) const;
  // Notes a cell's own gradient, and writes it.
  [[nodiscard]] Delivery delivery(const HostCells& host, std::size_t cell) const;

  int attempt = 0;
  // For each cell, one if it waits for an attempt. A thread writes only those of its own cells.
  mutable std::vector<std::int32_t> wanted;
};

// Makes the job's attempt and the later ones, for the cells that want them. They only read the
// state, and write nothing but the gradients.
Statistics find_gradients(Call& call, const Cells& cells, GradientJob& job);

}  // namespace kindling
