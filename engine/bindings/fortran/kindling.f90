! The Fortran interface. Each name means what it does in the C++ headers, which describe it, but
! cells, species, elements, reactions and the Jacobian's pattern count from 1.
module kindling
  use, intrinsic :: iso_c_binding
  implicit none
  private

  type, bind(c), public :: kindling_error
    integer(c_int32_t) :: code = 0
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

  public :: kindling_message, kindling_column_of, kindling_cell_major, kindling_item_major, &
    kindling_item_pointers, kindling_observer, kindling_progress

  interface kindling_column_of
    module procedure real_column, int_column, real_component, int_component
  end interface
  interface kindling_cell_major
    module procedure table_by_cells, table_component
  end interface

  include 'kindling_declarations.inc'

  ! What a list of C's texts refers to.
  type :: c_texts
    character(kind=c_char), allocatable :: letters(:, :)
    type(c_ptr), allocatable :: starts(:)
  end type

  ! The host's procedures, which C carries as its context.
  type :: callbacks
    procedure(kindling_progress), pointer, nopass :: progress => null()
    procedure(kindling_observer), pointer, nopass :: observer => null()
  end type

  type, public :: kindling_solver
    type(c_ptr) :: handle = c_null_ptr
    integer, private :: item_count = 0, multiplier_count = 0, reaction_count = 0
    type(kindling_statistics), private :: counts
    ! Why the first of the call's arrays that cannot be used is refused.
    character(len=256), private :: fault = ''
    ! The last call's lists as C wants them, kept so that the next allocates nothing.
    type(c_named_column), allocatable, private :: parameters(:)
    type(c_series), allocatable, private :: forcing(:)
    type(c_texts), private :: parameter_names, series_names, sensitivity_of
    ! A pointer, so that it stays where C knows it when the solver is copied.
    type(callbacks), pointer, private :: host => null()
  end type

contains

  include 'kindling_texts.inc'
  include 'kindling_views.inc'
  include 'kindling_cells.inc'
  include 'kindling_objects.inc'
  include 'kindling_calls.inc'
  include 'kindling_callbacks.inc'
  include 'kindling_procedures.inc'

end module
