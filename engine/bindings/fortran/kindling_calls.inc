! The calls of the module kindling on cells. Give their optional arguments by keyword.

subroutine kindling_advance(solver, cells, dt_s, error, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), intent(in) :: dt_s
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  error%code = c_advance(solver%handle, cells_to_c(cells, solver), dt_s, solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_write_failed_cells(solver, cells, dt_s, path, error)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), intent(in) :: dt_s
  character(len=*), intent(in) :: path
  type(kindling_error), intent(inout) :: error
  error%code = c_write_failed_cells(solver%handle, cells_to_c(cells, solver), dt_s, to_c(path), error)
  call conclude(solver, error)
end subroutine

subroutine kindling_trace(solver, cells, end_s, observer, error, start_s, times_s, diurnal_sun, &
    statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), intent(in) :: end_s
  procedure(kindling_observer) :: observer
  type(kindling_error), intent(inout) :: error
  real(c_double), intent(in), optional :: start_s
  real(c_double), intent(in), optional, target, contiguous :: times_s(:)
  logical, intent(in), optional :: diurnal_sun
  type(kindling_statistics), intent(out), optional :: statistics
  type(callbacks), target :: host
  type(c_schedule) :: schedule
  schedule = c_schedule(c_sizeof(schedule), end_s=end_s)
  if (present(diurnal_sun)) schedule%diurnal_sun = flag(diurnal_sun)
  if (present(start_s)) schedule%start_s = start_s
  if (present(times_s)) schedule%time_count = size(times_s)
  if (schedule%time_count > 0) schedule%times_s = c_loc(times_s)
  host%observer => observer
  error%code = c_trace(solver%handle, cells_to_c(cells, solver), schedule, &
    c_funloc(relay_snapshot), c_loc(host), solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_ignition_delays(solver, cells, delay_s, error, criterion, rise_K, end_s, &
    first_stage_s, auto_delay_s, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), target, intent(out) :: delay_s(:)
  type(kindling_error), intent(inout) :: error
  character(len=*), intent(in), optional :: criterion
  real(c_double), intent(in), optional :: rise_K, end_s
  real(c_double), target, intent(out), optional :: first_stage_s(:), auto_delay_s(:)
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_texts), target :: word
  type(c_ignition) :: c
  call c_ignition_init(c, c_sizeof(c))
  if (present(criterion)) c%criterion = text_to_c(criterion, word)
  if (present(rise_K)) c%rise_K = rise_K
  if (present(end_s)) c%end_s = end_s
  c%delay_s = results('delay_s', cells, solver, delay_s)
  c%first_stage_s = results('first_stage_s', cells, solver, first_stage_s)
  c%auto_delay_s = results('auto_delay_s', cells, solver, auto_delay_s)
  error%code = c_ignition_delays(solver%handle, cells_to_c(cells, solver), c, solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

! The profiles' items hold profile_points points.
subroutine kindling_flames(solver, cells, speed, error, allowed_error, soret, thickness, profiles, &
    profile_points, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), target, intent(out) :: speed(:)
  type(kindling_error), intent(inout) :: error
  real(c_double), intent(in), optional :: allowed_error
  logical, intent(in), optional :: soret
  real(c_double), target, intent(out), optional :: thickness(:)
  type(kindling_table), intent(in), optional :: profiles
  integer, intent(in), optional :: profile_points
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_flame_arrays) :: c
  call c_flame_arrays_init(c, c_sizeof(c))
  if (present(allowed_error)) c%allowed_error = allowed_error
  if (present(soret)) c%soret = merge(1_c_int32_t, 0_c_int32_t, soret)
  if (present(profile_points)) c%profile_points = max(profile_points, 0)
  c%speed = results('speed', cells, solver, speed)
  c%thickness = results('thickness', cells, solver, thickness)
  if (present(profiles)) c%profiles = table(profiles, 'profiles', cells%count, &
    int(c%profile_points) * (3 + solver%item_count), solver)
  error%code = c_flames(solver%handle, cells_to_c(cells, solver), c, solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_steady_states(solver, cells, error, branch, extinction_s, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  integer(c_int), intent(in), optional :: branch
  real(c_double), target, intent(out), optional :: extinction_s(:)
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_column) :: times
  integer(c_int32_t) :: wanted
  wanted = KINDLING_FROM_INFLOW
  if (present(branch)) wanted = branch
  times = results('extinction_s', cells, solver, extinction_s)
  error%code = c_steady_states(solver%handle, cells_to_c(cells, solver), wanted, times, &
    solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine finish_reduce(goal, solver, cells, mechanism, error, statistics)
  type(c_reduction_goal) :: goal
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_mechanism), intent(out) :: mechanism
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  error%code = c_reduce(solver%handle, cells_to_c(cells, solver), goal, mechanism%handle, &
    solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_transport(solver, cells, error, viscosity, conductivity, diffusion, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  real(c_double), target, intent(out), optional :: viscosity(:), conductivity(:)
  type(kindling_table), intent(in), optional :: diffusion
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_column) :: momentum, heat
  type(c_table) :: mass
  momentum = results('viscosity', cells, solver, viscosity)
  heat = results('conductivity', cells, solver, conductivity)
  mass = c_table()
  if (present(diffusion)) mass = table(diffusion, 'diffusion', cells%count, solver%item_count, solver)
  error%code = c_transport(solver%handle, cells_to_c(cells, solver), momentum, heat, mass, &
    solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_equilibrate(solver, cells, error, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  error%code = c_equilibrate(solver%handle, cells_to_c(cells, solver), solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_reflect_shock(solver, cells, speed, error, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), target, intent(in) :: speed(:)
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_column) :: speeds
  speeds = results('speed', cells, solver, speed)
  error%code = c_reflect_shock(solver%handle, cells_to_c(cells, solver), speeds, solver%counts, error)
  call conclude(solver, error, statistics)
end subroutine

subroutine kindling_production_rates(solver, cells, rates, error)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_table), intent(in) :: rates
  type(kindling_error), intent(inout) :: error
  type(c_table) :: out
  out = table(rates, 'rates', cells%count, solver%item_count, solver)
  error%code = c_production_rates(solver%handle, cells_to_c(cells, solver), out, error)
  call conclude(solver, error)
end subroutine

subroutine kindling_reaction_rates(solver, cells, forward, reverse, error)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_table), intent(in) :: forward, reverse
  type(kindling_error), intent(inout) :: error
  type(c_table) :: ahead, back
  ahead = table(forward, 'forward', cells%count, solver%reaction_count, solver)
  back = table(reverse, 'reverse', cells%count, solver%reaction_count, solver)
  error%code = c_reaction_rates(solver%handle, cells_to_c(cells, solver), ahead, back, error)
  call conclude(solver, error)
end subroutine

subroutine kindling_jacobian(solver, cells, values, error, by_temperature)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_table), intent(in) :: values
  type(kindling_error), intent(inout) :: error
  type(kindling_table), intent(in), optional :: by_temperature
  type(c_table) :: out, slopes
  integer(c_int32_t), pointer :: starts(:), rows(:)
  call find_pattern(solver, starts, rows, error)
  if (error%code /= KINDLING_SUCCESS) return
  out = table(values, 'values', cells%count, size(rows), solver)
  if (present(by_temperature)) &
    slopes = table(by_temperature, 'by_temperature', cells%count, solver%item_count, solver)
  error%code = c_jacobian(solver%handle, cells_to_c(cells, solver), out, slopes, error)
  call conclude(solver, error)
end subroutine

subroutine kindling_jacobian_pattern(solver, column_starts, rows, error)
  type(kindling_solver), intent(in) :: solver
  integer, allocatable, intent(out) :: column_starts(:), rows(:)
  type(kindling_error), intent(inout) :: error
  integer(c_int32_t), pointer :: starts_from_zero(:), rows_from_zero(:)
  call find_pattern(solver, starts_from_zero, rows_from_zero, error)
  if (error%code /= KINDLING_SUCCESS) return
  column_starts = starts_from_zero + 1
  rows = rows_from_zero + 1
end subroutine

subroutine find_pattern(solver, starts, rows, error)
  type(kindling_solver), intent(in) :: solver
  integer(c_int32_t), pointer, intent(out) :: starts(:), rows(:)
  type(kindling_error), intent(inout) :: error
  integer(c_size_t) :: columns
  type(c_ptr) :: c_starts, c_rows
  error%code = c_jacobian_pattern(solver%handle, columns, c_starts, c_rows, error)
  if (error%code /= KINDLING_SUCCESS) return
  call c_f_pointer(c_starts, starts, [columns + 1])
  call c_f_pointer(c_rows, rows, [starts(columns + 1)])
end subroutine
