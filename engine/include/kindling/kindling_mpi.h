/* The C interface to MpiSolver. */
#ifndef KINDLING_MPI_H
#define KINDLING_MPI_H

#include <kindling/kindling.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Collective. From here on, so are kindling_advance and kindling_solver_free with this solver. */
KINDLING_API int kindling_solver_distribute(kindling_solver* solver, MPI_Comm communicator,
                                            kindling_error* error);
/* The same for a Fortran handle. */
KINDLING_API int kindling_solver_distribute_f(kindling_solver* solver, MPI_Fint communicator,
                                              kindling_error* error);

#ifdef __cplusplus
}
#endif
#endif
