program host
  use kindling
  implicit none
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  type(kindling_statistics) :: statistics
  ! Each cell's variables side by side, with a ghost cell at either end.
  double precision, target :: U(13, 0:5) = 0, values(100, 4), ones(1, 4) = 1
  integer, target :: status(4), cost(4)
  integer, allocatable :: column_starts(:), rows(:)
  character(len=8) :: names(11)
  character(len=1024) :: path
  integer :: i

  call kindling_mechanism_load(mechanism, 'absent.yaml', error)
  if (index(kindling_message(error), 'absent.yaml') == 0) error stop 1
  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error, phase='gas', allow_duplicates=.false.)
  if (.not. kindling_has_thermodynamics(mechanism)) error stop 2
  if (kindling_reaction_count(mechanism) /= 29) error stop 3
  if (kindling_molecular_weight(mechanism, 1) > 3) error stop 4
  names = ''
  do i = 1, 10
    names(i + 1) = kindling_species_name(mechanism, i)
  end do
  call kindling_solver_create(solver, mechanism, error, species_atol=[1d-12])
  if (error%code /= KINDLING_UNUSABLE_INPUT) error stop 5
  call kindling_solver_create(solver, mechanism, error, reactor=KINDLING_CONSTANT_PRESSURE, &
    atol=1d-12, threads=1, species=names, min_temperature_K=300d0)

  U(1, 1:4) = [1000, 1200, 1400, 1600]
  U(2, :) = 101325
  U([4, 7, 13], 1:4) = spread([0.028d0, 0.226d0, 0.746d0], 2, 4)
  cells%count = 4
  cells%temperature_K = kindling_column_of(U(1, 1:4))
  cells%pressure = kindling_column_of(U(2, 1:4))
  cells%species = kindling_cell_major(U(3:, 1:4))
  cells%status = kindling_column_of(status)
  cells%cost = kindling_column_of(cost)
  call kindling_advance(solver, cells, 1d-4, error, statistics)
  if (error%code /= KINDLING_SUCCESS .or. statistics%cells /= 4 .or. cost(4) <= 0) error stop 6
  print '(es24.16e2, 1x, a)', (U(1, i), kindling_status_name(status(i)), i = 1, 4)

  call kindling_jacobian_pattern(solver, column_starts, rows, error)
  if (size(column_starts) /= 12 .or. rows(1) /= 1) error stop 7
  call kindling_jacobian(solver, cells, kindling_cell_major(values), error)
  if (error%code /= KINDLING_SUCCESS .or. values(2, 4) >= 0) error stop 8
  call kindling_solver_free(solver)

  call kindling_solver_create(solver, mechanism, error, species=names, conserve=.true., &
    replaced_species=['H2O'], multiplied_reactions=[29])
  cells%rate_multipliers = kindling_cell_major(ones)
  call kindling_production_rates(solver, cells, kindling_cell_major(values), error)
  if (error%code /= KINDLING_SUCCESS) error stop 9
  cells%parameters = [kindling_named_column('J(4)', kindling_column_of(ones(1, :)))]
  call kindling_advance(solver, cells, 1d-4, error)
  if (index(kindling_message(error), "'J(4)'") == 0) error stop 10
  call kindling_solver_free(solver)
  call kindling_mechanism_free(mechanism)
end program
