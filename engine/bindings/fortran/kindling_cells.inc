! How the module kindling checks the host's views, and restates them for C.

! A call with a short array goes to C without species, so that it is refused on all ranks.
type(c_cells) function cells_to_c(c, solver) result(view)
  type(kindling_cells), intent(in) :: c
  type(kindling_solver), target, intent(inout) :: solver
  view%size = c_sizeof(view)
  view%count = max(c%count, 0)
  view%temperature_K = column(c%temperature_K, 'temperature_K')
  view%pressure = column(c%pressure, 'pressure')
  view%density = column(c%density, 'density')
  view%energy = column(c%energy, 'energy')
  view%dt_s = column(c%dt_s, 'dt_s')
  view%energy_source = column(c%energy_source, 'energy_source')
  view%pressure_rate = column(c%pressure_rate, 'pressure_rate')
  view%stop_temperature_K = column(c%stop_temperature_K, 'stop_temperature_K')
  view%heat_release = column(c%heat_release, 'heat_release')
  view%elapsed_s = column(c%elapsed_s, 'elapsed_s')
  view%start_s = column(c%start_s, 'start_s')
  view%residence_time_s = column(c%residence_time_s, 'residence_time_s')
  view%heat_loss = column(c%heat_loss, 'heat_loss')
  view%wall_temperature_K = column(c%wall_temperature_K, 'wall_temperature_K')
  view%latitude = column(c%latitude, 'latitude')
  view%longitude = column(c%longitude, 'longitude')
  view%date = column(c%date, 'date')
  view%failed_reaction = whole_column(c%failed_reaction, 'failed_reaction')
  view%mask = whole_column(c%mask, 'mask')
  view%expected_cost = whole_column(c%expected_cost, 'expected_cost')
  view%status = whole_column(c%status, 'status')
  view%cost = whole_column(c%cost, 'cost')
  view%species = table(c%species, 'species', c%count, solver%item_count, solver)
  view%species_source = table(c%species_source, 'species_source', c%count, solver%item_count, solver)
  view%mean_rates = table(c%mean_rates, 'mean_rates', c%count, solver%item_count, solver)
  view%rate_multipliers = table(c%rate_multipliers, 'rate_multipliers', c%count, &
    solver%multiplier_count, solver)
  view%background = table(c%background, 'background', c%count, solver%item_count, solver)
  view%deposition = table(c%deposition, 'deposition', c%count, solver%item_count, solver)
  view%budget = table(c%budget, 'budget', c%count, solver%reaction_count, solver)
  view%exchange = table(c%exchange, 'exchange', c%count, 3 * solver%item_count, solver)
  view%sensitivity = table(c%sensitivity, 'sensitivity', c%count, &
    solver%reaction_count + 2 + solver%item_count, solver)
  view%sensitivity_status = whole_column(c%sensitivity_status, 'sensitivity_status')
  solver%sensitivity_of = c%sensitivity_of
  solver%sensitivity_of(len_trim(c%sensitivity_of) + 1:) = c_null_char
  view%sensitivity_of = c_loc(solver%sensitivity_of)
  view%forcing_count = 0
  view%forcing = c_null_ptr
  if (allocated(c%forcing)) call set_forcing(c%forcing)
  view%parameter_count = 0
  view%parameters = c_null_ptr
  if (allocated(c%parameters)) call set_parameters(c%parameters)
  if (solver%fault /= '') view%species = c_table()
contains
  type(c_column) function column(given, name)
    type(kindling_column), intent(in) :: given
    character(len=*), intent(in) :: name
    call require_size(name, 'cells', given%cell_count, c%count, solver)
    column = c_column(given%data, given%stride)
  end function

  type(c_column) function whole_column(given, name)
    type(kindling_int_column), intent(in) :: given
    character(len=*), intent(in) :: name
    call require_size(name, 'cells', given%cell_count, c%count, solver)
    whole_column = c_column(given%data, given%stride)
  end function

  subroutine set_forcing(forcing)
    type(kindling_series), target, intent(in) :: forcing(:)
    type(c_ptr), allocatable :: names(:)
    integer :: s
    call list_to_c(forcing%name, solver%series_letters, names)
    solver%forcing = [(c_series(names(s), 0, c_null_ptr, c_null_ptr, forcing(s)%cell - 1), &
      s = 1, size(forcing))]
    do s = 1, size(forcing)
      if (.not. (allocated(forcing(s)%times_s) .and. allocated(forcing(s)%values))) cycle
      call require_size(trim(forcing(s)%name), 'values', size(forcing(s)%values), &
        size(forcing(s)%times_s), solver)
      call require_size(trim(forcing(s)%name), 'times', size(forcing(s)%times_s), &
        size(forcing(s)%values), solver)
      solver%forcing(s)%count = size(forcing(s)%times_s)
      solver%forcing(s)%times_s = c_loc(forcing(s)%times_s)
      solver%forcing(s)%values = c_loc(forcing(s)%values)
    end do
    view%forcing_count = size(forcing)
    if (size(forcing) > 0) view%forcing = c_loc(solver%forcing(1))
  end subroutine

  subroutine set_parameters(parameters)
    type(kindling_named_column), intent(in) :: parameters(:)
    integer :: p, last
    if (allocated(solver%names)) then
      if (size(solver%names) < size(parameters)) deallocate(solver%names, solver%parameters)
    end if
    if (.not. allocated(solver%names)) then
      allocate(solver%names(size(parameters)), solver%parameters(size(parameters)))
    end if
    do p = 1, size(parameters)
      last = len_trim(parameters(p)%name)
      solver%names(p) = parameters(p)%name
      solver%names(p)(last + 1:last + 1) = c_null_char
      solver%parameters(p) = c_named_column(c_loc(solver%names(p)), &
        column(parameters(p)%values, parameters(p)%name(:last)))
      view%parameters = c_loc(solver%parameters(1))
    end do
    view%parameter_count = size(parameters)
  end subroutine
end function

type(c_table) function table(given, name, cells, items, solver)
  type(kindling_table), intent(in) :: given
  character(len=*), intent(in) :: name
  integer, intent(in) :: cells, items
  type(kindling_solver), intent(inout) :: solver
  table = c_table(given%data, given%cell_stride, given%item_stride, given%items)
  if (given%cell_count == 1) then
    table%cell_stride = 0
  else
    call require_size(name, 'cells', given%cell_count, cells, solver)
  end if
  if (cells > 0) call require_size(name, 'items', given%item_count, items, solver)
end function

subroutine require_size(name, what, has, needs, solver)
  character(len=*), intent(in) :: name, what
  integer, intent(in) :: has, needs
  type(kindling_solver), intent(inout) :: solver
  character(len=160) :: cause
  if (has >= needs .or. solver%fault /= '') return
  select case (has)
  case (misplaced)
    cause = 'is a component that this compiler cannot pass; give the first one and the size, as in &
      &kindling_column_of(grid(1)%T, storage_size(grid))'
  case (badly_spaced)
    cause = 'has gaps between its ' // what // ' that a view cannot step over'
  case default
    write(cause, '(a, i0, 3a, i0)') 'has ', has, ' ', what, ', but needs ', needs
  end select
  solver%fault = 'the ' // name(:min(len(name), 80)) // ' array ' // cause
end subroutine

subroutine report_fault(solver, error)
  type(kindling_solver), intent(inout) :: solver
  type(kindling_error), intent(inout) :: error
  if (solver%fault /= '') call refuse(error, solver%fault)
  solver%fault = ''
end subroutine
