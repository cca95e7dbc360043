! What the module kindling needs to call the C interface: its structs and its functions.

type, bind(c) :: c_load_options
  integer(c_size_t) :: size
  type(c_ptr) :: thermo, phase, constants
  integer(c_int32_t) :: allow_duplicates, allow_unbalanced
  type(c_ptr) :: more_constants = c_null_ptr
  integer(c_size_t) :: more_constants_count = 0
end type

type, bind(c) :: c_options
  integer(c_size_t) :: size
  integer(c_int32_t) :: reactor, basis, linear_solver, isa, threads, max_steps
  real(c_double) :: rtol, atol, max_undershoot, max_sum_error, min_temperature_K
  type(kindling_units) :: units
  integer(c_size_t) :: item_count
  type(c_ptr) :: species, molecular_weights, species_atol
  integer(c_int32_t) :: conserve
  integer(c_size_t) :: replaced_species_count
  type(c_ptr) :: replaced_species
  integer(c_size_t) :: multiplied_reaction_count
  type(c_ptr) :: multiplied_reactions
  integer(c_int32_t) :: kernels
  integer(c_size_t) :: quasi_steady_count
  type(c_ptr) :: quasi_steady
  type(c_funptr) :: progress
  type(c_ptr) :: progress_context
end type

! What the pointers of c_options refer to.
type :: option_lists
  character(kind=c_char), allocatable :: species_letters(:, :), replaced_letters(:, :), &
    steady_letters(:, :)
  type(c_ptr), allocatable :: species(:), replaced(:), steady(:)
  real(c_double), allocatable :: weights(:), atol(:)
  integer(c_size_t), allocatable :: multiplied(:)
end type

type, bind(c) :: c_column
  type(c_ptr) :: data
  integer(c_intptr_t) :: stride
end type

type, bind(c) :: c_table
  type(c_ptr) :: data = c_null_ptr
  integer(c_intptr_t) :: cell_stride = 0, item_stride = 1
  type(c_ptr) :: items = c_null_ptr
end type

type, bind(c) :: c_named_column
  type(c_ptr) :: name
  type(c_column) :: values
end type

type, bind(c) :: c_series
  type(c_ptr) :: name
  integer(c_size_t) :: count
  type(c_ptr) :: times_s, values
  integer(c_size_t) :: cell
end type

type, bind(c) :: c_schedule
  integer(c_size_t) :: size = 0
  integer(c_int32_t) :: diurnal_sun = 0
  real(c_double) :: start_s = 0, end_s = 0
  integer(c_size_t) :: time_count = 0
  type(c_ptr) :: times_s = c_null_ptr
end type

type, bind(c) :: c_snapshot
  integer(c_size_t) :: size, cell
  real(c_double) :: time_s, temperature_K, pressure
  integer(c_size_t) :: species_count, budget_count, sensitivity_count
  type(c_ptr) :: species, budget, sensitivity
  integer(c_size_t) :: exchange_count
  type(c_ptr) :: exchange
end type

! The host's procedures, which C carries as its context.
type :: callbacks
  procedure(kindling_progress), pointer, nopass :: progress => null()
  procedure(kindling_observer), pointer, nopass :: observer => null()
end type

type, bind(c) :: c_property_arrays
  integer(c_size_t) :: size
  type(c_column) :: density, enthalpy, internal_energy, cp, cv, gas_constant
  type(c_column) :: heat_release, time_scale_s
  type(c_table) :: species_enthalpies
end type

type, bind(c) :: c_ignition
  integer(c_size_t) :: size
  type(c_ptr) :: criterion
  real(c_double) :: rise_K, end_s
  type(c_column) :: delay_s, first_stage_s, auto_delay_s
end type

type, bind(c) :: c_cells
  integer(c_size_t) :: size, count
  type(c_column) :: temperature_K, pressure
  type(c_table) :: species
  type(c_column) :: density, energy, dt_s
  type(c_table) :: species_source
  type(c_column) :: energy_source, pressure_rate
  type(c_table) :: rate_multipliers
  integer(c_size_t) :: parameter_count
  type(c_ptr) :: parameters
  type(c_column) :: mask
  type(c_column) :: stop_temperature_K
  type(c_column) :: expected_cost, status, cost
  type(c_table) :: mean_rates
  type(c_column) :: heat_release, elapsed_s, start_s
  integer(c_size_t) :: forcing_count
  type(c_ptr) :: forcing
  type(c_column) :: residence_time_s, heat_loss, wall_temperature_K
  type(c_table) :: background, deposition
  type(c_column) :: latitude, longitude, date
  type(c_table) :: budget
  type(c_column) :: failed_reaction
  type(c_ptr) :: sensitivity_of
  type(c_table) :: sensitivity
  type(c_column) :: sensitivity_status
  type(c_table) :: exchange
end type

interface
  integer(c_size_t) function c_strlen(text) bind(c, name='strlen')
    import
    type(c_ptr), value :: text
  end function
  type(c_ptr) function c_status_name(status) bind(c, name='kindling_status_name')
    import
    integer(c_int32_t), value :: status
  end function
  type(c_ptr) function c_status_description(status) bind(c, name='kindling_status_description')
    import
    integer(c_int32_t), value :: status
  end function
  integer(c_int) function c_mechanism_load(loaded, path, load_options, error) &
      bind(c, name='kindling_mechanism_load')
    import
    type(c_ptr), intent(out) :: loaded
    character(kind=c_char), intent(in) :: path(*)
    type(c_load_options), intent(in) :: load_options
    type(kindling_error) :: error
  end function
  subroutine c_mechanism_free(mechanism) bind(c, name='kindling_mechanism_free')
    import
    type(c_ptr), value :: mechanism
  end subroutine
  integer(c_int) function c_has_thermodynamics(mechanism) &
      bind(c, name='kindling_has_thermodynamics')
    import
    type(c_ptr), value :: mechanism
  end function
  integer(c_size_t) function c_species_count(mechanism) bind(c, name='kindling_species_count')
    import
    type(c_ptr), value :: mechanism
  end function
  integer(c_size_t) function c_reaction_count(mechanism) bind(c, name='kindling_reaction_count')
    import
    type(c_ptr), value :: mechanism
  end function
  type(c_ptr) function c_species_name(mechanism, index) bind(c, name='kindling_species_name')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: index
  end function
  integer(c_intptr_t) function c_species_index(mechanism, name) &
      bind(c, name='kindling_species_index')
    import
    type(c_ptr), value :: mechanism
    character(kind=c_char), intent(in) :: name(*)
  end function
  real(c_double) function c_molecular_weight(mechanism, index) &
      bind(c, name='kindling_molecular_weight')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: index
  end function
  integer(c_size_t) function c_element_count(mechanism) bind(c, name='kindling_element_count')
    import
    type(c_ptr), value :: mechanism
  end function
  type(c_ptr) function c_element_name(mechanism, index) bind(c, name='kindling_element_name')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: index
  end function
  real(c_double) function c_atoms(mechanism, species, element) bind(c, name='kindling_atoms')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: species, element
  end function
  type(c_ptr) function c_equation(mechanism, index) bind(c, name='kindling_equation')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: index
  end function
  type(c_ptr) function c_warning(mechanism, index) bind(c, name='kindling_warning')
    import
    type(c_ptr), value :: mechanism
    integer(c_size_t), value :: index
  end function
  subroutine c_options_init(options, bytes) bind(c, name='kindling_options_init')
    import
    type(c_options) :: options
    integer(c_size_t), value :: bytes
  end subroutine
  integer(c_int) function c_solver_create(created, mechanism, options, error) &
      bind(c, name='kindling_solver_create')
    import
    type(c_ptr), intent(out) :: created
    type(c_ptr), value :: mechanism
    type(c_options) :: options
    type(kindling_error) :: error
  end function
  subroutine c_solver_free(solver) bind(c, name='kindling_solver_free')
    import
    type(c_ptr), value :: solver
  end subroutine
  integer(c_int) function c_advance(solver, cells, dt_s, statistics, error) &
      bind(c, name='kindling_advance')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    real(c_double), value :: dt_s
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int) function c_trace(solver, cells, schedule, observer, context, statistics, error) &
      bind(c, name='kindling_trace')
    import
    type(c_ptr), value :: solver, context
    type(c_cells), intent(in) :: cells
    type(c_schedule), intent(in) :: schedule
    type(c_funptr), value :: observer
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int64_t) function c_fingerprint(mechanism) bind(c, name='kindling_fingerprint')
    import
    type(c_ptr), value :: mechanism
  end function
  integer(c_int) function c_mechanism_write(mechanism, path, error) &
      bind(c, name='kindling_mechanism_write')
    import
    type(c_ptr), value :: mechanism
    character(kind=c_char), intent(in) :: path(*)
    type(kindling_error) :: error
  end function
  integer(c_int) function c_properties(solver, cells, arrays, statistics, error) &
      bind(c, name='kindling_properties')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_property_arrays), intent(in) :: arrays
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int) function c_equilibrate(solver, cells, statistics, error) &
      bind(c, name='kindling_equilibrate')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int) function c_reflect_shock(solver, cells, speed, statistics, error) &
      bind(c, name='kindling_reflect_shock')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_column), intent(in) :: speed
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  subroutine c_ignition_init(ignition, bytes) bind(c, name='kindling_ignition_init')
    import
    type(c_ignition) :: ignition
    integer(c_size_t), value :: bytes
  end subroutine
  integer(c_int) function c_ignition_delays(solver, cells, ignition, statistics, error) &
      bind(c, name='kindling_ignition_delays')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_ignition), intent(in) :: ignition
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int) function c_steady_states(solver, cells, branch, extinction_s, statistics, error) &
      bind(c, name='kindling_steady_states')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    integer(c_int32_t), value :: branch
    type(c_column), intent(in) :: extinction_s
    type(kindling_statistics) :: statistics
    type(kindling_error) :: error
  end function
  integer(c_int) function c_write_failed_cells(solver, cells, dt_s, path, error) &
      bind(c, name='kindling_write_failed_cells')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    real(c_double), value :: dt_s
    character(kind=c_char), intent(in) :: path(*)
    type(kindling_error) :: error
  end function
  integer(c_int) function c_production_rates(solver, cells, rates, error) &
      bind(c, name='kindling_production_rates')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_table), intent(in) :: rates
    type(kindling_error) :: error
  end function
  integer(c_int) function c_reaction_rates(solver, cells, forward, reverse, error) &
      bind(c, name='kindling_reaction_rates')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_table), intent(in) :: forward, reverse
    type(kindling_error) :: error
  end function
  integer(c_int) function c_jacobian(solver, cells, values, by_temperature, error) &
      bind(c, name='kindling_jacobian')
    import
    type(c_ptr), value :: solver
    type(c_cells), intent(in) :: cells
    type(c_table), intent(in) :: values
    type(c_table), intent(in) :: by_temperature
    type(kindling_error) :: error
  end function
  integer(c_int) function c_jacobian_pattern(solver, columns, starts, rows, error) &
      bind(c, name='kindling_jacobian_pattern')
    import
    type(c_ptr), value :: solver
    integer(c_size_t), intent(out) :: columns
    type(c_ptr), intent(out) :: starts, rows
    type(kindling_error) :: error
  end function
end interface
