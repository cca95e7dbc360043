! The Fortran interface to MpiSolver.
module kindling_mpi
  use, intrinsic :: iso_c_binding
  use kindling, only: kindling_error, kindling_solver
  implicit none
  private
  public :: kindling_solver_distribute

  interface
    integer(c_int) function c_distribute(solver, communicator, error) &
        bind(c, name='kindling_solver_distribute_f')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: communicator
      type(kindling_error) :: error
    end function
  end interface

contains

  ! Collective. From here on, so are kindling_advance and kindling_solver_free with this solver.
  ! With mpi_f08, pass the communicator's MPI_VAL.
  subroutine kindling_solver_distribute(solver, communicator, error)
    type(kindling_solver), intent(inout) :: solver
    integer, intent(in) :: communicator
    type(kindling_error), intent(inout) :: error
    error%code = c_distribute(solver%handle, int(communicator, c_int), error)
  end subroutine

end module
