! An array that is too short is refused by name, and nothing is changed.
program host
  use kindling
  implicit none
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  double precision, target :: T(4) = 1500, P = 1d5, Y(10, 4) = 0.1d0, rates(28, 4)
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

contains

  subroutine expect(message)
    character(len=*), intent(in) :: message
    if (error%code /= KINDLING_UNUSABLE_INPUT) error stop message
    if (kindling_message(error) /= message) error stop kindling_message(error)
  end subroutine

end program
