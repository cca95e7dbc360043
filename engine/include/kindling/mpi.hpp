// Advances cells on all ranks of a communicator, and evens out the work among them.
#pragma once

#include <kindling/export.h>
#include <mpi.h>
#include <kindling/solver.hpp>

#include <memory>

namespace kindling {
inline namespace KINDLING_ABI {

/// Making it, advance() and destroying it are collective. An Error on one rank is thrown on all.
/// It calls MPI only from the calling thread.
class KINDLING_API MpiSolver {
 public:
  /// The ranks must agree on the mechanism and on all options but `threads`, `progress` and `isa`.
  /// They all use the narrowest of their instruction sets.
  MpiSolver(const Mechanism& mechanism, const Options& options, MPI_Comm communicator);
  MpiSolver(MpiSolver&& other) noexcept;
  MpiSolver& operator=(MpiSolver&& other) noexcept;
  ~MpiSolver();

  /// As Solver::advance(), with the same bits, but the statistics are those of all ranks. The work
  /// is shared by Cells::expected_cost, or else by the last call's costs if it had as many cells.
  Statistics advance(const Cells& cells, double dt_s);

  /// For all that concerns this rank alone.
  Solver& local();

 private:
  class KINDLING_HIDDEN Balancer;
  std::unique_ptr<Balancer> balancer_;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
