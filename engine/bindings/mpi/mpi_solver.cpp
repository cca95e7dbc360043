// The public MpiSolver, whose one question is a step.
#include <kindling/mpi.hpp>

#include "bindings/mpi/balancer.hpp"

namespace kindling {

class MpiSolver::Balancer : public mpi::Balancer {
 public:
  using mpi::Balancer::Balancer;
};

MpiSolver::MpiSolver(const Mechanism& mechanism, const Options& options, MPI_Comm communicator)
    : balancer_(std::make_unique<Balancer>(mechanism, options, communicator)) {}

MpiSolver::MpiSolver(MpiSolver&& other) noexcept = default;
MpiSolver& MpiSolver::operator=(MpiSolver&& other) noexcept = default;
MpiSolver::~MpiSolver() = default;

// A cell takes its step along, since the ranks' steps may differ.
Statistics MpiSolver::advance(const Cells& cells, double dt_s) {
  Cells timed = cells;
  if (!timed.dt_s) timed.dt_s = {&dt_s, 0};
  return balancer_->ask(
      [](Solver& solver, const Cells& part, Answers&) { return solver.advance(part, 0); }, timed);
}

Solver& MpiSolver::local() { return balancer_->solver(); }

}  // namespace kindling
