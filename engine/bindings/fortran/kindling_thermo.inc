! The calls of the module kindling on a gas's thermodynamics. Give their optional arguments by keyword.

subroutine kindling_properties(solver, cells, error, density, enthalpy, internal_energy, cp, cv, &
    gas_constant, heat_release, time_scale_s, species_enthalpies, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  real(c_double), target, intent(inout), optional :: density(:), enthalpy(:), internal_energy(:), &
    cp(:), cv(:), gas_constant(:), heat_release(:), time_scale_s(:)
  type(kindling_table), intent(in), optional :: species_enthalpies
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_property_arrays) :: out
  type(kindling_statistics) :: counts
  out%size = c_sizeof(out)
  out%density = results('density', cells, solver, density)
  out%enthalpy = results('enthalpy', cells, solver, enthalpy)
  out%internal_energy = results('internal_energy', cells, solver, internal_energy)
  out%cp = results('cp', cells, solver, cp)
  out%cv = results('cv', cells, solver, cv)
  out%gas_constant = results('gas_constant', cells, solver, gas_constant)
  out%heat_release = results('heat_release', cells, solver, heat_release)
  out%time_scale_s = results('time_scale_s', cells, solver, time_scale_s)
  out%species_enthalpies = c_table()
  if (present(species_enthalpies)) out%species_enthalpies = &
    table(species_enthalpies, 'species_enthalpies', cells%count, solver%item_count, solver)
  counts%size = c_sizeof(counts)
  error%code = c_properties(solver%handle, cells_to_c(cells, solver), out, counts, error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
end subroutine

subroutine kindling_equilibrate(solver, cells, error, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  type(kindling_statistics) :: counts
  counts%size = c_sizeof(counts)
  error%code = c_equilibrate(solver%handle, cells_to_c(cells, solver), counts, error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
end subroutine

subroutine kindling_reflect_shock(solver, cells, speed, error, statistics)
  type(kindling_solver), target, intent(inout) :: solver
  type(kindling_cells), intent(in) :: cells
  real(c_double), target, intent(in) :: speed(:)
  type(kindling_error), intent(inout) :: error
  type(kindling_statistics), intent(out), optional :: statistics
  type(c_column) :: speeds
  type(kindling_statistics) :: counts
  speeds = results('speed', cells, solver, speed)
  counts%size = c_sizeof(counts)
  error%code = c_reflect_shock(solver%handle, cells_to_c(cells, solver), speeds, counts, error)
  call report_fault(solver, error)
  if (present(statistics)) statistics = counts
end subroutine
