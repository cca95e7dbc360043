! An array that is too short is refused by name, and nothing is changed.
program host
  use kindling
  implicit none
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  double precision, target :: T(4) = 1500, P = 1d5, Y(10, 4) = 0.1d0, rates(28, 4), delays(4)
  character(len=1024) :: path

  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error)
  call kindling_solver_create(solver, mechanism, error)
  cells%count = 4
  cells%pressure = kindling_column_of(P)
  cells%species = kindling_cell_major(Y)
  cells%temperature_K = kindling_column_of(T(:3))
  call kindling_advance(solver, cells, 1d-4, error)
  call expect('the temperature_K array has 3 cells, but needs 4')

  cells%temperature_K = kindling_column_of(T)
  cells%species = kindling_item_major(Y)
  call kindling_advance(solver, cells, 1d-4, error)
  call expect('the species array has 4 items, but needs 10')

  cells%species = kindling_cell_major(Y)
  call kindling_reaction_rates(solver, cells, kindling_cell_major(rates), &
    kindling_cell_major(rates), error)
  call expect('the forward array has 28 items, but needs 29')
  if (any(T /= 1500)) error stop 'a refused call has changed the cells'

  T(2) = -1
  call kindling_advance(solver, cells, 1d-4, error)
  if (error%code /= KINDLING_CELLS_FAILED .or. T(1) == 1500) error stop 'a failure went unseen'

  T = 1500
  Y = 0.1d0
  call kindling_ignition_delays(solver, cells, delays(:3), error)
  call expect('the delay_s array has 3 cells, but needs 4')
  cells%forcing = [kindling_series('P', [0d0, 1d0], [1d5])]
  call kindling_ignition_delays(solver, cells, delays, error)
  call expect('the P array has 1 values, but needs 2')

  ! With arrays that fit, the second cell alone follows its series.
  Y = spread([0.03d0, 0d0, 0d0, 0.22d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0.75d0], 2, 4)
  cells%forcing = [kindling_series('P', [0d0], [1d4], cell=2)]
  call kindling_ignition_delays(solver, cells, delays, error, criterion='max-slope:T')
  if (delays(2) < 5 * delays(1) .or. delays(3) /= delays(1)) error stop 'the delays are wrong'
  deallocate(cells%forcing)
  T = 300
  call kindling_steady_states(solver, cells, error, KINDLING_EXTINCTION, delays)
  if (.not. (delays(4) > 1d-5 .and. delays(4) < 2d-5 .and. T(4) > 1000)) error stop 'no extinction'

contains

  subroutine expect(message)
    character(len=*), intent(in) :: message
    if (error%code /= KINDLING_UNUSABLE_INPUT) error stop message
    if (kindling_message(error) /= message) error stop kindling_message(error)
  end subroutine

end program
