! How the module kindling checks the host's views, and restates them for C.

! A call with a faulty array goes to C without species, so that it is refused on all ranks.
subroutine finish_cells(c, cells, solver)
  type(c_cells), intent(inout) :: c
  type(kindling_cells), intent(in) :: cells
  type(kindling_solver), target, intent(inout) :: solver
  c%size = c_sizeof(c)
  c%count = max(cells%count, 0)
  c%sensitivity_of = text_to_c(cells%sensitivity_of, solver%sensitivity_of)
  if (allocated(cells%forcing)) call add_forcing(c, cells%forcing, solver)
  if (allocated(cells%parameters)) call add_parameters(c, cells%parameters, cells%count, solver)
  if (solver%fault /= '') c%species = c_table()
end subroutine

subroutine add_forcing(c, forcing, solver)
  type(c_cells), intent(inout) :: c
  type(kindling_series), target, intent(in) :: forcing(:)
  type(kindling_solver), target, intent(inout) :: solver
  integer :: s
  call make_room(solver%series_names, size(forcing), len(forcing%name))
  solver%forcing = [(c_series(cell=forcing(s)%cell - 1), s = 1, size(forcing))]
  do s = 1, size(forcing)
    associate (series => forcing(s), own => solver%forcing(s))
      own%name = put_text(series%name, s, solver%series_names)
      if (.not. (allocated(series%times_s) .and. allocated(series%values))) cycle
      call require_size(series%name, 'values', size(series%values), size(series%times_s), solver)
      call require_size(series%name, 'times', size(series%times_s), size(series%values), solver)
      own = c_series(own%name, size(series%values), c_loc(series%times_s), c_loc(series%values), own%cell)
    end associate
  end do
  c%forcing_count = size(forcing)
  if (size(forcing) > 0) c%forcing = c_loc(solver%forcing)
end subroutine

subroutine add_parameters(c, parameters, cells, solver)
  type(c_cells), intent(inout) :: c
  type(kindling_named_column), intent(in) :: parameters(:)
  integer, intent(in) :: cells
  type(kindling_solver), target, intent(inout) :: solver
  integer :: p
  call make_room(solver%parameter_names, size(parameters), len(parameters%name))
  if (allocated(solver%parameters)) then
    if (size(solver%parameters) < size(parameters)) deallocate(solver%parameters)
  end if
  if (.not. allocated(solver%parameters)) allocate(solver%parameters(size(parameters)))
  do p = 1, size(parameters)
    solver%parameters(p)%name = put_text(parameters(p)%name, p, solver%parameter_names)
    solver%parameters(p)%values = column_to_c(parameters(p)%values, parameters(p)%name, cells, solver)
    c%parameters = c_loc(solver%parameters)
  end do
  c%parameter_count = size(parameters)
end subroutine

type(c_column) function column_to_c(given, name, cells, solver)
  type(kindling_column), intent(in) :: given
  character(len=*), intent(in) :: name
  integer, intent(in) :: cells
  type(kindling_solver), intent(inout) :: solver
  call require_size(name, 'cells', given%cell_count, cells, solver)
  column_to_c = c_column(given%data, given%stride)
end function

type(c_column) function int_column_to_c(given, name, cells, solver) result(c)
  type(kindling_int_column), intent(in) :: given
  character(len=*), intent(in) :: name
  integer, intent(in) :: cells
  type(kindling_solver), intent(inout) :: solver
  c = column_to_c(kindling_column(given%data, given%stride, given%cell_count), name, cells, solver)
end function

! Of an array that is an argument of the call.
type(c_column) function results(name, cells, solver, values)
  character(len=*), intent(in) :: name
  type(kindling_cells), intent(in) :: cells
  type(kindling_solver), intent(inout) :: solver
  real(c_double), target, optional :: values(:)
  results = c_column()
  if (present(values)) results = column_to_c(real_column(values), name, cells%count, solver)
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
  solver%fault = 'the ' // name(:min(len_trim(name), 80)) // ' array ' // cause
end subroutine

! Every call on cells ends here.
subroutine conclude(solver, error, statistics)
  type(kindling_solver), intent(inout) :: solver
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  if (solver%fault /= '') call refuse(error, solver%fault)
  if (present(statistics)) statistics = solver%counts
  solver%fault = ''
  solver%counts = kindling_statistics(c_sizeof(solver%counts))
end subroutine
