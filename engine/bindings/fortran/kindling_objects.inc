! How the module kindling makes and frees mechanisms and solvers. A procedure finish_NAME gets the
! struct that kindling_NAME has filled from its keywords.

subroutine finish_mechanism_load(options, mechanism, path, error)
  type(c_load_options) :: options
  type(kindling_mechanism), intent(out) :: mechanism
  character(len=*), intent(in) :: path
  type(kindling_error), intent(inout) :: error
  error%code = c_mechanism_load(mechanism%handle, to_c(path), options, error)
end subroutine

subroutine kindling_mechanism_write(mechanism, path, error)
  type(kindling_mechanism), intent(in) :: mechanism
  character(len=*), intent(in) :: path
  type(kindling_error), intent(inout) :: error
  error%code = c_mechanism_write(mechanism%handle, to_c(path), error)
end subroutine

subroutine kindling_mechanism_free(mechanism)
  type(kindling_mechanism), intent(inout) :: mechanism
  call c_mechanism_free(mechanism%handle)
  mechanism%handle = c_null_ptr
end subroutine

subroutine finish_solver_create(options, solver, mechanism, error, species, molecular_weights, &
    species_atol, progress)
  type(c_options) :: options
  type(kindling_solver), intent(out) :: solver
  type(kindling_mechanism), intent(in) :: mechanism
  type(kindling_error), intent(inout) :: error
  character(len=*), intent(in), optional :: species(:)
  real(c_double), intent(in), optional :: molecular_weights(:), species_atol(:)
  procedure(kindling_progress), optional :: progress
  type(c_texts), target :: names
  real(c_double), allocatable, target :: weights(:), tolerances(:)
  solver%item_count = kindling_species_count(mechanism)
  if (present(species)) options%species = texts_to_c(species, names)
  if (c_associated(options%species)) solver%item_count = size(species)
  options%item_count = solver%item_count
  error%code = KINDLING_SUCCESS
  if (present(molecular_weights)) &
    options%molecular_weights = per_item(molecular_weights, 'molecular_weights', weights)
  if (present(species_atol)) options%species_atol = per_item(species_atol, 'species_atol', tolerances)
  if (error%code /= KINDLING_SUCCESS) return
  solver%multiplier_count = int(options%multiplied_reaction_count)
  solver%reaction_count = kindling_reaction_count(mechanism)
  solver%counts%size = c_sizeof(solver%counts)
  if (present(progress)) then
    allocate(solver%host)
    solver%host%progress => progress
    options%progress = c_funloc(relay_progress)
    options%progress_context = c_loc(solver%host)
  end if
  error%code = c_solver_create(solver%handle, mechanism%handle, options, error)
  if (error%code /= KINDLING_SUCCESS) call kindling_solver_free(solver)
contains
  type(c_ptr) function per_item(values, name, kept)
    real(c_double), intent(in) :: values(:)
    character(len=*), intent(in) :: name
    real(c_double), allocatable, target, intent(out) :: kept(:)
    kept = [values, 0.0_c_double]  ! an empty array would have no address
    per_item = c_loc(kept)
    if (size(values) /= solver%item_count) call refuse(error, name // ' needs a value for each species')
  end function
end subroutine

subroutine kindling_solver_free(solver)
  type(kindling_solver), intent(inout) :: solver
  type(kindling_solver) :: unmade
  call c_solver_free(solver%handle)
  if (associated(solver%host)) deallocate(solver%host)
  solver = unmade
end subroutine
