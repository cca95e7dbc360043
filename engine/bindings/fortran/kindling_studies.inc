! The calls of the module kindling that answer a question about each cell. Give their optional
! arguments by keyword.

subroutine kindling_trace(solver, cells, end_s, observer, error, start_s, times_s, diurnal_sun, &
    statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), intent(in) :: end_s
  procedure(kindling_observer) :: observer
  type(kindling_error), intent(inout) :: error
  real(c_double), intent(in), optional :: start_s, times_s(:)
  logical, intent(in), optional :: diurnal_sun
  type(kindling_statistics), intent(out), optional :: statistics
  real(c_double), allocatable, target :: times(:)
  type(callbacks), target :: host
  type(c_schedule) :: schedule
  type(kindling_statistics) :: counts
  schedule = c_schedule(c_sizeof(schedule), flag(diurnal_sun), end_s=end_s)
  if (present(start_s)) schedule%start_s = start_s
  if (present(times_s)) then
    allocate(times, source=times_s)
    schedule%time_count = size(times)
    if (size(times) > 0) schedule%times_s = c_loc(times)
  end if
  host%observer => observer
  counts%size = c_sizeof(counts)
  error%code = c_trace(solver%handle, cells_to_c(cells, solver), schedule, &
    c_funloc(relay_snapshot), c_loc(host), counts, error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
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
  character(len=:, kind=c_char), allocatable, target :: word
  type(c_ignition) :: ignition
  type(kindling_statistics) :: counts
  call c_ignition_init(ignition, c_sizeof(ignition))
  word = to_c(criterion)
  if (present(criterion)) ignition%criterion = c_loc(word)
  if (present(rise_K)) ignition%rise_K = rise_K
  if (present(end_s)) ignition%end_s = end_s
  ignition%delay_s = results('delay_s', cells, solver, delay_s)
  ignition%first_stage_s = results('first_stage_s', cells, solver, first_stage_s)
  ignition%auto_delay_s = results('auto_delay_s', cells, solver, auto_delay_s)
  counts%size = c_sizeof(counts)
  error%code = c_ignition_delays(solver%handle, cells_to_c(cells, solver), ignition, counts, error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
end subroutine

subroutine kindling_steady_states(solver, cells, error, branch, extinction_s, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  integer(c_int), intent(in), optional :: branch
  real(c_double), target, intent(out), optional :: extinction_s(:)
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_column) :: times
  type(kindling_statistics) :: counts
  integer(c_int32_t) :: wanted
  wanted = KINDLING_FROM_INFLOW
  if (present(branch)) wanted = branch
  times = results('extinction_s', cells, solver, extinction_s)
  counts%size = c_sizeof(counts)
  error%code = c_steady_states(solver%handle, cells_to_c(cells, solver), wanted, times, counts, &
    error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
end subroutine

type(c_column) function results(name, cells, solver, values)
  character(len=*), intent(in) :: name
  type(kindling_cells), intent(in) :: cells
  type(kindling_solver), intent(inout) :: solver
  real(c_double), target, optional :: values(:)
  type(kindling_column) :: view
  if (present(values)) view = real_column(values)
  call require_size(name, 'cells', view%cell_count, cells%count, solver)
  results = c_column(view%data, view%stride)
end function
