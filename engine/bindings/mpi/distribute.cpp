// Makes a solver of the C interface collective.
#include <kindling/kindling_mpi.h>
#include <kindling/mpi.hpp>

#include <memory>

#include "bindings/c/handles.hpp"

int kindling_solver_distribute(kindling_solver* solver, MPI_Comm communicator,
                               kindling_error* error) {
  return kindling::c::guarded(error, [&] {
    kindling_solver& handle = kindling::c::required(solver, "solver");
    const auto collective =
        std::make_shared<kindling::MpiSolver>(handle.mechanism, handle.options, communicator);
    handle.advance = [collective](const kindling::Cells& cells, double dt_s) {
      return collective->advance(cells, dt_s);
    };
  });
}

int kindling_solver_distribute_f(kindling_solver* solver, MPI_Fint communicator,
                                 kindling_error* error) {
  return kindling_solver_distribute(solver, MPI_Comm_f2c(communicator), error);
}
