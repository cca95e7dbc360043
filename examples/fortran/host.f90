! Advances a few hydrogen cells by one step. Usage: host mechanisms/h2.yaml
program host
  use, intrinsic :: iso_fortran_env, only: error_unit, int32, real64
  use kindling
  implicit none
  integer, parameter :: cell_count = 4
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  real(real64), target :: T(cell_count) = [1000, 1200, 1400, 1600], P = 101325
  real(real64), allocatable, target :: Y(:, :)
  integer(int32), target :: status(cell_count)
  character(len=1024) :: path
  integer :: i

  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error)
  call require_success()
  call kindling_solver_create(solver, mechanism, error, rtol=1d-6)
  call require_success()

  allocate(Y(cell_count, kindling_species_count(mechanism)), source=0d0)
  Y(:, kindling_species_index(mechanism, 'H2')) = 0.028d0
  Y(:, kindling_species_index(mechanism, 'O2')) = 0.226d0
  Y(:, kindling_species_index(mechanism, 'N2')) = 0.746d0

  cells%count = cell_count
  cells%temperature_K = kindling_column_of(T)
  cells%pressure = kindling_column_of(P)
  cells%species = kindling_item_major(Y)
  cells%status = kindling_column_of(status)
  call kindling_advance(solver, cells, 1d-4, error)
  call require_success()

  print '(es24.16e2, 1x, a)', (T(i), kindling_status_name(status(i)), i = 1, cell_count)
  call kindling_solver_free(solver)
  call kindling_mechanism_free(mechanism)

contains

  subroutine require_success()
    if (error%code == KINDLING_SUCCESS) return
    write(error_unit, '(a)') kindling_message(error)
    error stop
  end subroutine

end program
