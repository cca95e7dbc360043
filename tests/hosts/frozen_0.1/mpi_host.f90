program distributed_host
  use mpi
  use kindling
  use kindling_mpi
  implicit none
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  type(kindling_statistics) :: statistics
  double precision, target :: T(4) = [1000, 1200, 1400, 1600], P = 101325, Y(10, 4) = 0
  character(len=1024) :: path
  integer :: rank, ranks, ignored

  call MPI_Init(ignored)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, ignored)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks, ignored)
  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error)
  call kindling_solver_create(solver, mechanism, error)
  call kindling_solver_distribute(solver, MPI_COMM_WORLD, error)
  Y([1, 4, 10], :) = spread([0.028d0, 0.226d0, 0.746d0], 2, 4)
  if (rank == 0) cells = kindling_cells(count=4, temperature_K=kindling_column_of(T), &
    pressure=kindling_column_of(P), species=kindling_cell_major(Y))
  call kindling_advance(solver, cells, 1d-4, error, statistics)
  if (error%code /= KINDLING_SUCCESS .or. statistics%ranks /= ranks) error stop 1
  if (rank == 0) print '(es24.16e2, " ok")', T
  call kindling_solver_free(solver)
  call MPI_Finalize(ignored)
end program
