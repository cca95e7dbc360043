// Sums the statistics of work that was done in parts.
#pragma once

#include <kindling/status.hpp>

#include <algorithm>

namespace kindling {

inline void accumulate(Statistics& total, const Statistics& part) {
  total.cells += part.cells;
  total.failed += part.failed;
  total.seconds += part.seconds;
  total.steps += part.steps;
  total.rhs += part.rhs;
  total.jacobians += part.jacobians;
  total.factorizations += part.factorizations;
  total.fallbacks += part.fallbacks;
  total.retries += part.retries;
  total.algebraic_rows = std::max(total.algebraic_rows, part.algebraic_rows);
  total.isa = std::max(total.isa, part.isa);
  total.lanes = std::max(total.lanes, part.lanes);
  total.threads = std::max(total.threads, part.threads);
  total.ranks = std::max(total.ranks, part.ranks);
}

}  // namespace kindling
