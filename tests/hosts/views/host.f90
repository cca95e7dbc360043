! Cells burn alike wherever the host keeps them. This is built with 8-byte default kinds.
program host
  use, intrinsic :: iso_c_binding
  use kindling
  implicit none
  integer, parameter :: n = 4, wp = c_double
  real(wp), parameter :: start_K(n) = [1000, 1200, 1400, 1600]
  type :: point
    integer(c_int32_t) :: status = -1
    real(wp) :: P = 101325, T = 0, Y(10) = 0
  end type
  type :: block
    type(point), allocatable :: points(:)
    real(wp), allocatable :: T(:), Y(:, :), absent(:)
  end type
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  real(wp), target :: burnt_K(n) = start_K, P = 101325, fresh(10, n) = 0, burnt(10, n), columns(n, 10)
  type(point), target :: grid(n), sheet(n, 10)
  type(block), target :: mesh
  class(point), allocatable, target :: any_points(:)
  real(wp), pointer :: chosen(:)
  type(c_ptr), target :: items(10)
  character(len=1024) :: path
  integer :: k

  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error)
  call kindling_solver_create(solver, mechanism, error, reactor=KINDLING_CONSTANT_PRESSURE, &
    threads=1, max_steps=huge(1))
  fresh([1, 4, 10], :) = spread([0.028_wp, 0.226_wp, 0.746_wp], 2, n)
  burnt = fresh
  cells%count = n
  cells%pressure = kindling_column_of(P)
  call advance(kindling_column_of(burnt_K), kindling_cell_major(burnt))
  if (any(burnt_K(2:) < 2000)) error stop 'the plain arrays have not burnt'

  grid%T = start_K
  do k = 1, n
    grid(k)%Y = fresh(:, k)
  end do
  cells%pressure = kindling_column_of(grid(1)%P, storage_size(grid))
  cells%status = kindling_column_of(grid(1)%status, storage_size(grid))
  call advance(kindling_column_of(grid(1)%T, storage_size(grid)), &
    kindling_cell_major(grid(1)%Y, storage_size(grid)))
  call expect(grid%T, reshape([(grid(k)%Y, k = 1, n)], [10, n]), 'components')
  if (any(grid%status /= KINDLING_OK)) error stop 'the status is lost'

  allocate(mesh%T(-1:n - 2), mesh%Y(0:11, -2:n))
  mesh%T(n - 2:-1:-1) = start_K
  mesh%Y(1:10, 1:) = fresh
  call advance(kindling_column_of(mesh%T(n - 2:-1:-1)), kindling_cell_major(mesh%Y(1:10, 1:)))
  call expect(mesh%T(n - 2:-1:-1), mesh%Y(1:10, 1:), 'sections')

  mesh%T(:) = start_K
  columns = transpose(fresh)
  items = [(c_loc(columns(1, k)), k = 1, 10)]
  call advance(kindling_column_of(mesh%T), kindling_item_pointers(items))
  call expect(mesh%T, transpose(columns), 'a lower bound, and pointers to items')

  allocate(mesh%points(n), any_points(n))
  chosen => grid%T
  call burn_or_refuse(kindling_column_of(grid%T), grid)
  call burn_or_refuse(kindling_column_of(mesh%points%T), mesh%points)
  call burn_or_refuse(kindling_column_of(any_points%T), any_points)
  call burn_or_refuse(kindling_column_of(chosen(1:)), grid)
  call advance(kindling_column_of(mesh%T), kindling_item_major(sheet%T), 'species array is a component')

  call advance(kindling_column_of(mesh%absent), kindling_item_major(columns), 'array has 0 cells')
  call advance(kindling_column_of(grid(1)%T, 100), kindling_item_major(columns), 'gaps between its cells')
  call advance(kindling_column_of(mesh%T), kindling_item_pointers(items(10:1:-1)), 'gaps between its items')
  cells%count = 1
  cells%status = kindling_column_of(grid(:1)%status)
  call advance(kindling_column_of(mesh%T), kindling_item_major(columns), 'status array is a component')

contains

  subroutine advance(temperature_K, species, refusal)
    type(kindling_column), intent(in) :: temperature_K
    type(kindling_table), intent(in) :: species
    character(len=*), intent(in), optional :: refusal
    cells%temperature_K = temperature_K
    cells%species = species
    call kindling_advance(solver, cells, 1e-4_wp, error)
    if (present(refusal)) then
      if (index(kindling_message(error), refusal) == 0) error stop refusal
    else if (error%code /= KINDLING_SUCCESS) then
      error stop kindling_message(error)
    end if
  end subroutine

  ! Which of the two depends on the compiler.
  subroutine burn_or_refuse(temperature_K, points)
    type(kindling_column), intent(in) :: temperature_K
    type(point), target :: points(:)
    points%T = start_K
    columns = transpose(fresh)
    cells%temperature_K = temperature_K
    cells%species = kindling_item_major(columns)
    call kindling_advance(solver, cells, 1e-4_wp, error)
    if (error%code == KINDLING_SUCCESS) then
      call expect(points%T, transpose(columns), 'a component is lost')
    else if (index(kindling_message(error), 'temperature_K array is a component') == 0) then
      error stop kindling_message(error)
    end if
  end subroutine

  subroutine expect(T, Y, what)
    real(wp), intent(in) :: T(:), Y(:, :)
    character(len=*), intent(in) :: what
    if (any(T /= burnt_K) .or. any(Y /= burnt)) error stop what
  end subroutine

end program
