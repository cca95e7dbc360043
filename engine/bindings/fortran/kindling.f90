! The Fortran interface. Each name means what it does in the C++ headers, which describe it, but
! cells, species, elements, reactions and the Jacobian's pattern count from 1.
module kindling
  use, intrinsic :: iso_c_binding
  implicit none
  private

  enum, bind(c)
    enumerator :: KINDLING_SUCCESS, KINDLING_UNUSABLE_INPUT, KINDLING_OUT_OF_MEMORY, &
      KINDLING_INTERNAL_ERROR, KINDLING_CELLS_FAILED
  end enum
  enum, bind(c)
    enumerator :: KINDLING_OK, KINDLING_NOT_FINITE, KINDLING_BAD_TEMPERATURE, &
      KINDLING_BAD_PRESSURE, KINDLING_NEGATIVE_SPECIES, KINDLING_BAD_SUM, KINDLING_BAD_DT, &
      KINDLING_TOO_MANY_STEPS, KINDLING_STEP_FAILED, KINDLING_CANCELLED, KINDLING_BAD_DENSITY, &
      KINDLING_BAD_ENERGY, KINDLING_NEGATIVE_RESULT, KINDLING_NOT_CONSERVED, &
      KINDLING_BEYOND_THERMO, KINDLING_BAD_INPUT, KINDLING_OSCILLATING, KINDLING_NO_IGNITION, &
      KINDLING_ZERO_RESULT, KINDLING_NO_BALANCE, KINDLING_NO_EQUILIBRIUM
  end enum
  enum, bind(c)
    enumerator :: KINDLING_CONSTANT_PRESSURE, KINDLING_CONSTANT_VOLUME, KINDLING_ISOTHERMAL, &
      KINDLING_CONSTANT_ENTHALPY, KINDLING_ISOTHERMAL_ISOBARIC
  end enum
  enum, bind(c)
    enumerator :: KINDLING_FROM_INFLOW, KINDLING_IGNITED, KINDLING_EXTINCTION
  end enum
  enum, bind(c)
    enumerator :: KINDLING_MASS_FRACTIONS, KINDLING_PARTIAL_DENSITIES, KINDLING_CONCENTRATIONS
  end enum
  enum, bind(c)
    enumerator :: KINDLING_LANES, KINDLING_KLU
  end enum
  enum, bind(c)
    enumerator :: KINDLING_GENERATED, KINDLING_PORTABLE
  end enum
  enum, bind(c)
    enumerator :: KINDLING_BEST, KINDLING_BASELINE, KINDLING_AVX2, KINDLING_AVX512
  end enum
  public :: KINDLING_SUCCESS, KINDLING_UNUSABLE_INPUT, KINDLING_OUT_OF_MEMORY, &
    KINDLING_INTERNAL_ERROR, KINDLING_OK, KINDLING_NOT_FINITE, KINDLING_BAD_TEMPERATURE, &
    KINDLING_BAD_PRESSURE, KINDLING_NEGATIVE_SPECIES, KINDLING_BAD_SUM, KINDLING_BAD_DT, &
    KINDLING_TOO_MANY_STEPS, KINDLING_STEP_FAILED, KINDLING_CANCELLED, KINDLING_BAD_DENSITY, &
    KINDLING_BAD_ENERGY, KINDLING_NEGATIVE_RESULT, KINDLING_NOT_CONSERVED, KINDLING_BEYOND_THERMO, &
    KINDLING_BAD_INPUT, KINDLING_OSCILLATING, KINDLING_CELLS_FAILED, KINDLING_FROM_INFLOW, &
    KINDLING_IGNITED, KINDLING_EXTINCTION, KINDLING_ISOTHERMAL_ISOBARIC, &
    KINDLING_CONSTANT_PRESSURE, KINDLING_CONSTANT_VOLUME, &
    KINDLING_ISOTHERMAL, KINDLING_CONSTANT_ENTHALPY, KINDLING_MASS_FRACTIONS, &
    KINDLING_PARTIAL_DENSITIES, KINDLING_CONCENTRATIONS, KINDLING_LANES, KINDLING_KLU, &
    KINDLING_BEST, KINDLING_BASELINE, KINDLING_AVX2, KINDLING_AVX512, KINDLING_GENERATED, &
    KINDLING_PORTABLE, KINDLING_NO_IGNITION, KINDLING_ZERO_RESULT, KINDLING_NO_BALANCE, &
    KINDLING_NO_EQUILIBRIUM

  type, bind(c), public :: kindling_error
    integer(c_int32_t) :: code = KINDLING_SUCCESS
    character(kind=c_char) :: message(4092) = c_null_char  ! read it with kindling_message
  end type

  type, public :: kindling_mechanism
    type(c_ptr) :: handle = c_null_ptr
  end type

  type, bind(c), public :: kindling_units
    real(c_double) :: length_m = 1, mass_kg = 1, amount_kmol = 1
  end type
  type(kindling_units), parameter, public :: kindling_cgs_units = &
    kindling_units(1e-2_c_double, 1e-3_c_double, 1e-3_c_double)

  ! Views of the host's arrays, which need the target attribute. kindling_column_of,
  ! kindling_cell_major, kindling_item_major and kindling_item_pointers make them.
  ! They know the arrays' sizes, so that a short one is refused.
  integer, parameter :: misplaced = -1, badly_spaced = -2  ! in place of a size, and refused too
  integer, parameter :: real_bytes = 8, int_bytes = 4
  type, public :: kindling_column
    type(c_ptr) :: data = c_null_ptr
    integer(c_intptr_t) :: stride = 1
    integer :: cell_count = huge(1)
  end type

  type, public :: kindling_int_column
    type(c_ptr) :: data = c_null_ptr
    integer(c_intptr_t) :: stride = 1
    integer :: cell_count = huge(1)
  end type

  type, public :: kindling_table
    type(c_ptr) :: data = c_null_ptr
    integer(c_intptr_t) :: cell_stride = 0, item_stride = 1
    type(c_ptr) :: items = c_null_ptr
    integer :: cell_count = huge(1), item_count = huge(1)
  end type

  type, public :: kindling_named_column
    character(len=128) :: name = ''
    type(kindling_column) :: values
  end type

  type, public :: kindling_series
    character(len=128) :: name = ''
    real(c_double), allocatable :: times_s(:), values(:)
    integer :: cell = 0  ! every cell
  end type

  type, public :: kindling_cells
    integer :: count = 0
    type(kindling_column) :: temperature_K, pressure, density, energy, dt_s, energy_source, &
      pressure_rate, stop_temperature_K, heat_release, elapsed_s
    type(kindling_table) :: species, species_source, rate_multipliers, mean_rates
    type(kindling_int_column) :: mask, expected_cost, status, cost
    type(kindling_named_column), allocatable :: parameters(:)
    type(kindling_column) :: start_s, residence_time_s, heat_loss, wall_temperature_K, latitude, &
      longitude, date
    type(kindling_table) :: background, deposition, budget, sensitivity, exchange
    type(kindling_int_column) :: failed_reaction, sensitivity_status
    character(len=128) :: sensitivity_of = ''
    type(kindling_series), allocatable :: forcing(:)
  end type

  type, bind(c), public :: kindling_statistics
    integer(c_size_t) :: size = 0, cells = 0, failed = 0
    real(c_double) :: seconds = 0
    integer(c_int64_t) :: steps = 0, rhs = 0, jacobians = 0, factorizations = 0, fallbacks = 0
    integer(c_int32_t) :: algebraic_rows = 0, isa = 0, lanes = 0, threads = 0, ranks = 0, &
      kernels = 0
    integer(c_int64_t) :: retries = 0
  end type

  ! One point of a history. Its arrays last until the observer returns.
  type, public :: kindling_snapshot
    integer :: cell = 0
    real(c_double) :: time_s = 0, temperature_K = 0, pressure = 0
    real(c_double), pointer :: species(:) => null(), budget(:) => null(), sensitivity(:) => null()
    real(c_double), pointer :: exchange(:) => null()
  end type

  abstract interface
    ! False ends that cell's history there.
    logical function kindling_observer(now)
      import
      type(kindling_snapshot), intent(in) :: now
    end function
    ! False cancels the call.
    logical function kindling_progress(cells_begun)
      integer, intent(in) :: cells_begun
    end function
  end interface

  public :: kindling_message, kindling_status_name, kindling_status_description, &
    kindling_mechanism_load, kindling_mechanism_free, kindling_has_thermodynamics, &
    kindling_species_count, kindling_reaction_count, kindling_species_name, &
    kindling_species_index, kindling_molecular_weight, kindling_warning, kindling_solver_create, &
    kindling_solver_free, kindling_column_of, kindling_cell_major, kindling_item_major, &
    kindling_item_pointers, kindling_advance, kindling_write_failed_cells, &
    kindling_production_rates, kindling_reaction_rates, kindling_jacobian, &
    kindling_jacobian_pattern, kindling_ignition_delays, kindling_steady_states, &
    kindling_element_count, kindling_element_name, kindling_atoms, kindling_equation, &
    kindling_trace, kindling_observer, kindling_progress, kindling_properties, &
    kindling_equilibrate, kindling_reflect_shock, kindling_fingerprint, kindling_mechanism_write

  interface kindling_column_of
    module procedure real_column, int_column, real_component, int_component
  end interface
  interface kindling_cell_major
    module procedure table_by_cells, table_component
  end interface

  include 'kindling_c.inc'

  type, public :: kindling_solver
    type(c_ptr) :: handle = c_null_ptr
    integer, private :: item_count = 0, multiplier_count = 0, reaction_count = 0
    ! The first array of the call at hand that is too short.
    character(len=256), private :: fault = ''
    ! The last call's parameters as C wants them, kept so that a call allocates nothing.
    type(c_named_column), allocatable, private :: parameters(:)
    character(len=129, kind=c_char), allocatable, private :: names(:)
    type(c_series), allocatable, private :: forcing(:)
    character(kind=c_char), allocatable, private :: series_letters(:, :)
    character(len=129, kind=c_char), private :: sensitivity_of = c_null_char
    ! A pointer, so that it stays where C knows it when the solver is copied.
    type(callbacks), pointer, private :: host => null()
  end type

contains

  ! Texts

  function kindling_message(error) result(text)
    type(kindling_error), intent(in), target :: error
    character(len=:), allocatable :: text
    text = from_c(c_loc(error%message))
  end function

  function kindling_status_name(status) result(text)
    integer(c_int32_t), intent(in) :: status
    character(len=:), allocatable :: text
    text = from_c(c_status_name(status))
  end function

  function kindling_status_description(status) result(text)
    integer(c_int32_t), intent(in) :: status
    character(len=:), allocatable :: text
    text = from_c(c_status_description(status))
  end function

  function from_c(pointer) result(text)
    type(c_ptr), intent(in) :: pointer
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    text = ''
    if (.not. c_associated(pointer)) return
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    text = transfer(letters, repeat(' ', size(letters)))
  end function

  function to_c(text) result(terminated)
    character(len=*), intent(in), optional :: text
    character(len=:, kind=c_char), allocatable :: terminated
    terminated = c_null_char
    if (present(text)) terminated = trim(text) // c_null_char
  end function

  ! `pointers` refers to `letters`.
  subroutine list_to_c(texts, letters, pointers)
    character(len=*), intent(in) :: texts(:)
    character(kind=c_char), allocatable, target, intent(out) :: letters(:, :)
    type(c_ptr), allocatable, intent(out) :: pointers(:)
    integer :: i
    allocate(letters(len(texts) + 1, size(texts)), pointers(size(texts)))
    do i = 1, size(texts)
      letters(:len_trim(texts(i)) + 1, i) = transfer(to_c(texts(i)), [c_null_char])
      pointers(i) = c_loc(letters(1, i))
    end do
  end subroutine

  ! Mechanisms

  subroutine kindling_mechanism_load(mechanism, path, error, thermo, phase, constants, &
      allow_duplicates, allow_unbalanced, more_constants)
    type(kindling_mechanism), intent(out) :: mechanism
    character(len=*), intent(in) :: path
    type(kindling_error), intent(inout) :: error
    character(len=*), intent(in), optional :: thermo, phase, constants, more_constants(:)
    logical, intent(in), optional :: allow_duplicates, allow_unbalanced
    character(len=:, kind=c_char), allocatable, target :: c_thermo, c_phase, c_constants
    character(kind=c_char), allocatable, target :: letters(:, :)
    type(c_ptr), allocatable, target :: more(:)
    type(c_load_options) :: options
    c_thermo = to_c(thermo)
    c_phase = to_c(phase)
    c_constants = to_c(constants)
    options = c_load_options(c_sizeof(options), c_loc(c_thermo), c_loc(c_phase), &
      c_loc(c_constants), flag(allow_duplicates), flag(allow_unbalanced))
    if (present(more_constants)) then
      call list_to_c(more_constants, letters, more)
      options%more_constants_count = size(more)
      if (size(more) > 0) options%more_constants = c_loc(more)
    end if
    error%code = c_mechanism_load(mechanism%handle, to_c(path), options, error)
  end subroutine

  integer(c_int32_t) function flag(value)
    logical, intent(in), optional :: value
    flag = 0
    if (present(value)) flag = merge(1_c_int32_t, 0_c_int32_t, value)
  end function

  ! A default integer may have 64 bits, which must not wrap round.
  integer(c_int32_t) function limited(value)
    integer, intent(in) :: value
    limited = int(max(min(value, int(huge(limited))), -int(huge(limited))), c_int32_t)
  end function

  subroutine kindling_mechanism_free(mechanism)
    type(kindling_mechanism), intent(inout) :: mechanism
    call c_mechanism_free(mechanism%handle)
    mechanism%handle = c_null_ptr
  end subroutine

  logical function kindling_has_thermodynamics(mechanism)
    type(kindling_mechanism), intent(in) :: mechanism
    kindling_has_thermodynamics = c_has_thermodynamics(mechanism%handle) /= 0
  end function

  integer function kindling_species_count(mechanism)
    type(kindling_mechanism), intent(in) :: mechanism
    kindling_species_count = int(c_species_count(mechanism%handle))
  end function

  integer function kindling_reaction_count(mechanism)
    type(kindling_mechanism), intent(in) :: mechanism
    kindling_reaction_count = int(c_reaction_count(mechanism%handle))
  end function

  function kindling_species_name(mechanism, species) result(text)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: species
    character(len=:), allocatable :: text
    text = from_c(c_species_name(mechanism%handle, int(species - 1, c_size_t)))
  end function

  ! Zero if there is none.
  integer function kindling_species_index(mechanism, name)
    type(kindling_mechanism), intent(in) :: mechanism
    character(len=*), intent(in) :: name
    kindling_species_index = int(c_species_index(mechanism%handle, to_c(name))) + 1
  end function

  real(c_double) function kindling_molecular_weight(mechanism, species)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: species
    kindling_molecular_weight = c_molecular_weight(mechanism%handle, int(species - 1, c_size_t))
  end function

  integer function kindling_element_count(mechanism)
    type(kindling_mechanism), intent(in) :: mechanism
    kindling_element_count = int(c_element_count(mechanism%handle))
  end function

  function kindling_element_name(mechanism, element) result(text)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: element
    character(len=:), allocatable :: text
    text = from_c(c_element_name(mechanism%handle, int(element - 1, c_size_t)))
  end function

  real(c_double) function kindling_atoms(mechanism, species, element)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: species, element
    kindling_atoms = c_atoms(mechanism%handle, int(species - 1, c_size_t), &
      int(element - 1, c_size_t))
  end function

  function kindling_equation(mechanism, reaction) result(text)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: reaction
    character(len=:), allocatable :: text
    text = from_c(c_equation(mechanism%handle, int(reaction - 1, c_size_t)))
  end function

  integer(c_int64_t) function kindling_fingerprint(mechanism)
    type(kindling_mechanism), intent(in) :: mechanism
    kindling_fingerprint = c_fingerprint(mechanism%handle)
  end function

  subroutine kindling_mechanism_write(mechanism, path, error)
    type(kindling_mechanism), intent(in) :: mechanism
    character(len=*), intent(in) :: path
    type(kindling_error), intent(inout) :: error
    error%code = c_mechanism_write(mechanism%handle, to_c(path), error)
  end subroutine

  ! Empty after the last one.
  function kindling_warning(mechanism, index) result(text)
    type(kindling_mechanism), intent(in) :: mechanism
    integer, intent(in) :: index
    character(len=:), allocatable :: text
    text = from_c(c_warning(mechanism%handle, int(index - 1, c_size_t)))
  end function

  ! Solvers

  ! Give the options by keyword.
  subroutine kindling_solver_create(solver, mechanism, error, reactor, rtol, atol, linear_solver, &
      isa, threads, max_steps, max_undershoot, max_sum_error, conserve, replaced_species, basis, &
      units, species, molecular_weights, species_atol, min_temperature_K, multiplied_reactions, &
      kernels, quasi_steady, progress)
    type(kindling_solver), intent(out) :: solver
    type(kindling_mechanism), intent(in) :: mechanism
    type(kindling_error), intent(inout) :: error
    integer(c_int), intent(in), optional :: reactor, linear_solver, isa, basis, kernels
    integer, intent(in), optional :: threads, max_steps, multiplied_reactions(:)
    real(c_double), intent(in), optional :: rtol, atol, max_undershoot, max_sum_error, &
      min_temperature_K, molecular_weights(:), species_atol(:)
    logical, intent(in), optional :: conserve
    character(len=*), intent(in), optional :: replaced_species(:), species(:), quasi_steady(:)
    type(kindling_units), intent(in), optional :: units
    procedure(kindling_progress), optional :: progress
    type(c_options) :: o
    type(option_lists), target :: lists

    call c_options_init(o, c_sizeof(o))
    if (present(reactor)) o%reactor = reactor
    if (present(basis)) o%basis = basis
    if (present(linear_solver)) o%linear_solver = linear_solver
    if (present(isa)) o%isa = isa
    if (present(kernels)) o%kernels = kernels
    if (present(threads)) o%threads = limited(threads)
    if (present(max_steps)) o%max_steps = limited(max_steps)
    if (present(rtol)) o%rtol = rtol
    if (present(atol)) o%atol = atol
    if (present(max_undershoot)) o%max_undershoot = max_undershoot
    if (present(max_sum_error)) o%max_sum_error = max_sum_error
    if (present(min_temperature_K)) o%min_temperature_K = min_temperature_K
    if (present(units)) o%units = units
    o%conserve = flag(conserve)
    o%item_count = kindling_species_count(mechanism)
    call set_lists(o, lists, species, replaced_species, multiplied_reactions, quasi_steady)
    error%code = KINDLING_SUCCESS
    call set_per_item(o%molecular_weights, lists%weights, 'molecular_weights', molecular_weights)
    call set_per_item(o%species_atol, lists%atol, 'species_atol', species_atol)
    if (error%code /= KINDLING_SUCCESS) return
    solver%item_count = int(o%item_count)
    solver%multiplier_count = int(o%multiplied_reaction_count)
    solver%reaction_count = kindling_reaction_count(mechanism)
    if (present(progress)) call set_progress(o, solver, progress)
    error%code = c_solver_create(solver%handle, mechanism%handle, o, error)
    if (error%code /= KINDLING_SUCCESS) call kindling_solver_free(solver)
  contains
    subroutine set_per_item(pointer, copy, name, values)
      type(c_ptr), intent(inout) :: pointer
      real(c_double), allocatable, target, intent(out) :: copy(:)
      character(len=*), intent(in) :: name
      real(c_double), intent(in), optional :: values(:)
      if (.not. present(values)) return
      copy = values
      if (size(copy) == o%item_count .and. size(copy) > 0) then
        pointer = c_loc(copy)
      else
        call refuse(error, name // ' needs a value for each species')
      end if
    end subroutine
  end subroutine

  subroutine refuse(error, message)
    type(kindling_error), intent(inout) :: error
    character(len=*), intent(in) :: message
    error%code = KINDLING_UNUSABLE_INPUT
    error%message = transfer(to_c(message) // repeat(' ', size(error%message)), error%message, &
      size(error%message))
  end subroutine

  subroutine set_lists(o, lists, species, replaced_species, multiplied_reactions, quasi_steady)
    type(c_options), intent(inout) :: o
    type(option_lists), target, intent(inout) :: lists
    character(len=*), intent(in), optional :: species(:), replaced_species(:), quasi_steady(:)
    integer, intent(in), optional :: multiplied_reactions(:)
    if (present(species)) then
      call list_to_c(species, lists%species_letters, lists%species)
      if (size(species) > 0) o%item_count = size(species)
      if (size(species) > 0) o%species = c_loc(lists%species)
    end if
    if (present(quasi_steady)) then
      call list_to_c(quasi_steady, lists%steady_letters, lists%steady)
      o%quasi_steady_count = size(quasi_steady)
      if (size(quasi_steady) > 0) o%quasi_steady = c_loc(lists%steady)
    end if
    if (present(replaced_species)) then
      call list_to_c(replaced_species, lists%replaced_letters, lists%replaced)
      o%replaced_species_count = size(replaced_species)
      if (size(replaced_species) > 0) o%replaced_species = c_loc(lists%replaced)
    end if
    if (present(multiplied_reactions)) then
      lists%multiplied = int(multiplied_reactions - 1, c_size_t)
      o%multiplied_reaction_count = size(multiplied_reactions)
      if (size(multiplied_reactions) > 0) o%multiplied_reactions = c_loc(lists%multiplied)
    end if
  end subroutine

  subroutine kindling_solver_free(solver)
    type(kindling_solver), intent(inout) :: solver
    call c_solver_free(solver%handle)
    if (associated(solver%host)) deallocate(solver%host)
    solver = kindling_solver()
  end subroutine

  ! Calls

  subroutine kindling_advance(solver, cells, dt_s, error, statistics)
    type(kindling_solver), target, intent(inout) :: solver
    type(kindling_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt_s
    type(kindling_error), intent(inout) :: error
    type(kindling_statistics), intent(out), optional :: statistics
    type(kindling_statistics) :: counts
    counts%size = c_sizeof(counts)
    error%code = c_advance(solver%handle, cells_to_c(cells, solver), dt_s, counts, error)
    call report_fault(solver, error)
    if (present(statistics)) statistics = counts
  end subroutine

  subroutine kindling_write_failed_cells(solver, cells, dt_s, path, error)
    type(kindling_solver), target, intent(inout) :: solver
    type(kindling_cells), intent(in) :: cells
    real(c_double), intent(in) :: dt_s
    character(len=*), intent(in) :: path
    type(kindling_error), intent(inout) :: error
    error%code = c_write_failed_cells(solver%handle, cells_to_c(cells, solver), dt_s, to_c(path), &
      error)
    call report_fault(solver, error)
  end subroutine

  subroutine kindling_production_rates(solver, cells, rates, error)
    type(kindling_solver), target, intent(inout) :: solver
    type(kindling_cells), intent(in) :: cells
    type(kindling_table), intent(in) :: rates
    type(kindling_error), intent(inout) :: error
    type(c_table) :: out
    out = table(rates, 'rates', cells%count, solver%item_count, solver)
    error%code = c_production_rates(solver%handle, cells_to_c(cells, solver), out, error)
    call report_fault(solver, error)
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
    call report_fault(solver, error)
  end subroutine

  subroutine kindling_jacobian(solver, cells, values, error, by_temperature)
    type(kindling_solver), target, intent(inout) :: solver
    type(kindling_cells), intent(in) :: cells
    type(kindling_table), intent(in) :: values
    type(kindling_error), intent(inout) :: error
    type(kindling_table), intent(in), optional :: by_temperature
    type(c_table) :: out, out_by_temperature
    integer(c_size_t) :: columns
    type(c_ptr) :: c_starts, c_rows
    integer(c_int32_t), pointer :: starts(:)
    error%code = c_jacobian_pattern(solver%handle, columns, c_starts, c_rows, error)
    if (error%code /= KINDLING_SUCCESS) return
    call c_f_pointer(c_starts, starts, [columns + 1])
    out = table(values, 'values', cells%count, int(starts(columns + 1)), solver)
    if (present(by_temperature)) then
      out_by_temperature = table(by_temperature, 'by_temperature', cells%count, &
        solver%item_count, solver)
    end if
    error%code = c_jacobian(solver%handle, cells_to_c(cells, solver), out, out_by_temperature, &
      error)
    call report_fault(solver, error)
  end subroutine

  subroutine kindling_jacobian_pattern(solver, column_starts, rows, error)
    type(kindling_solver), intent(in) :: solver
    integer, allocatable, intent(out) :: column_starts(:), rows(:)
    type(kindling_error), intent(inout) :: error
    integer(c_size_t) :: columns
    type(c_ptr) :: c_starts, c_rows
    integer(c_int32_t), pointer :: from_zero(:)
    error%code = c_jacobian_pattern(solver%handle, columns, c_starts, c_rows, error)
    if (error%code /= KINDLING_SUCCESS) return
    call c_f_pointer(c_starts, from_zero, [columns + 1])
    column_starts = from_zero + 1
    call c_f_pointer(c_rows, from_zero, [column_starts(columns + 1) - 1])
    rows = from_zero + 1
  end subroutine

  include 'kindling_views.inc'
  include 'kindling_cells.inc'
  include 'kindling_studies.inc'
  include 'kindling_thermo.inc'
  include 'kindling_callbacks.inc'

end module
