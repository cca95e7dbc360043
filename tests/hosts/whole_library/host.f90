! Histories, progress and thermodynamics, through Fortran and so through C.
module listeners
  use kindling
  implicit none
  integer :: rows(2) = 0, reports = 0
  double precision :: last_K(2) = 0
contains
  logical function record(now)
    type(kindling_snapshot), intent(in) :: now
    rows(now%cell) = rows(now%cell) + 1
    last_K(now%cell) = now%temperature_K
    record = abs(sum(now%species) - 1) < 1d-12 .and. now%cell == 1
  end function

  logical function cancel(cells_begun)
    integer, intent(in) :: cells_begun
    reports = reports + 1
    cancel = cells_begun < 0
  end function
end module

program host
  use listeners
  implicit none
  type(kindling_error) :: error
  type(kindling_mechanism) :: mechanism, copy, small
  type(kindling_solver) :: solver
  type(kindling_cells) :: cells
  double precision, target :: T(2), P(2), Y(10, 2), h(2), cp(2), found(2), each(10, 2), points(20 * 13, 2)
  double precision :: burnt_K
  character(len=1024) :: path

  call get_command_argument(1, path)
  call kindling_mechanism_load(mechanism, path, error)
  if (kindling_element_name(mechanism, 2) /= 'H') error stop 'element_name'
  if (kindling_atoms(mechanism, kindling_species_index(mechanism, 'H2O'), 2) /= 2) error stop 'atoms'
  if (index(kindling_equation(mechanism, 1), '<=> O2') == 0) error stop 'equation'
  call kindling_mechanism_write(mechanism, 'copy.inp', error)
  call kindling_mechanism_load(copy, 'copy.inp', error)
  if (kindling_reaction_count(copy) /= 29) error stop 'mechanism_write'
  if (kindling_fingerprint(mechanism) == 0) error stop 'fingerprint'

  call kindling_solver_create(solver, mechanism, error)
  cells%count = 2
  cells%temperature_K = kindling_column_of(T)
  cells%pressure = kindling_column_of(P)
  cells%species = kindling_cell_major(Y)
  call refill()
  call kindling_trace(solver, cells, 1d0, record, error, times_s=[0d0, 1d-3, 1d0])
  if (any(rows /= [3, 1]) .or. last_K(1) < 2500 .or. last_K(2) /= 1200) error stop 'trace'
  burnt_K = last_K(1)

  call refill()
  call kindling_properties(solver, cells, error, enthalpy=h, cp=cp, &
    species_enthalpies=kindling_cell_major(each))
  if (abs(sum(each(:, 2) * Y(:, 2)) / h(2) - 1) > 1d-12 .or. cp(2) < 1500) error stop 'properties'
  call kindling_equilibrate(solver, cells, error)
  if (abs(T(2) / burnt_K - 1) > 1d-6) error stop 'equilibrate'
  call refill()
  T = 300
  call kindling_reflect_shock(solver, cells, [1000d0, 1200d0], error)
  if (T(1) < 900 .or. T(2) < T(1) + 300) error stop 'reflect_shock'
  cells%energy = kindling_column_of(h)
  call kindling_properties(solver, cells, error)
  if (any(abs(T - 1200) > 1d-9)) error stop 'the temperature from the enthalpy'

  call refill()
  cells%energy = kindling_column()
  T = 300
  call kindling_transport(solver, cells, error, viscosity=found, conductivity=cp, diffusion=kindling_cell_major(each))
  if (any(abs(found / 1.83d-5 - 1) > 0.05) .or. any(cp < 0.03) .or. any(each < 1d-6)) error stop 'transport'
  call kindling_flames(solver, cells, found, error, soret=.true., thickness=cp, &
    profiles=kindling_cell_major(points), profile_points=20)
  if (error%code /= KINDLING_SUCCESS .or. any(abs(found - 2.2) > 0.4) .or. any(cp > 1d-3)) error stop 'flames'
  if (abs(points(3, 2) - 300) > 1 .or. points(19 * 13 + 3, 2) < 2000) error stop 'profiles'
  call refill()
  call kindling_reduce(solver, cells, small, error, allowed_error=0.05d0, keep=['H2O2'])
  if (error%code /= KINDLING_SUCCESS .or. kindling_species_index(small, 'AR') > 0) error stop 'reduce'
  if (kindling_species_index(small, 'H2O2') < 1) error stop 'a kept species'
  call kindling_mechanism_load(copy, 'copy.inp', error, transport='absent.dat')
  if (index(kindling_message(error), 'absent.dat') == 0) error stop 'transport'
  call write_file('m.kpp', '#DEFVAR A; B; #EQUATIONS A = B : k1 * k2;')
  call write_file('one.f90', 'k1 = 2')
  call write_file('two.f90', 'k2 = 3')
  call kindling_mechanism_load(copy, 'm.kpp', error, constants=['one.f90', 'two.f90'])
  if (rate_of_box(copy) /= 6) error stop 'constants'

  cells%energy = kindling_column_of(h)
  call kindling_solver_free(solver)
  call kindling_solver_create(solver, mechanism, error, progress=cancel, rtol=1d-11, threads=1)
  call kindling_advance(solver, cells, 1d0, error)
  if (reports == 0 .or. error%code /= KINDLING_CELLS_FAILED) error stop 'progress'

contains

  subroutine write_file(name, line)
    character(len=*), intent(in) :: name, line
    open(10, file=name)
    write(10, '(a)') line
    close(10)
  end subroutine

  double precision function rate_of_box(model)
    type(kindling_mechanism), intent(in) :: model
    type(kindling_solver) :: own
    type(kindling_cells) :: box
    double precision, target :: c(2, 1), rates(2, 1)
    c = 1
    rates = 0
    box%count = 1
    box%species = kindling_cell_major(c)
    call kindling_solver_create(own, model, error)
    call kindling_production_rates(own, box, kindling_cell_major(rates), error)
    call kindling_solver_free(own)
    rate_of_box = rates(2, 1)
  end function

  subroutine refill()
    T = 1200
    P = 1d5
    Y = spread([0.03d0, 0d0, 0d0, 0.22d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0.75d0], 2, 2)
  end subroutine

end program
