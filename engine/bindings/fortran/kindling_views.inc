! How the module kindling makes views of the host's arrays.
!
! An expression or a vector subscript has no memory of its own, and must not compile. So each argument
! is a pointer, and asynchronous too, without which gfortran lets the vector subscript through.
!
! For a component of an array, such as grid%T, gfortran gives a pointer a wrong address. So the pointer
! must agree with the same array passed as a target, or the view is refused.

type(kindling_column) function real_column(values) result(view)
  real(c_double), pointer, asynchronous, intent(in) :: values(:)
  view = kindling_column(cell_count=0)
  if (associated(values)) call describe(values)
contains
  subroutine describe(array)
    real(c_double), target :: array(:)
    if (size(array) == 0) return
    view = kindling_column(c_loc(array(1)), 1, size(array))
    if (size(array) > 1) view%stride = bytes_between(view%data, c_loc(array(2))) / real_bytes
    if (.not. associated(values, array)) view%cell_count = misplaced
  end subroutine
end function

type(kindling_int_column) function int_column(values) result(view)
  integer(c_int32_t), pointer, asynchronous, intent(in) :: values(:)
  view = kindling_int_column(cell_count=0)
  if (associated(values)) call describe(values)
contains
  subroutine describe(array)
    integer(c_int32_t), target :: array(:)
    if (size(array) == 0) return
    view = kindling_int_column(c_loc(array(1)), 1, size(array))
    if (size(array) > 1) view%stride = bytes_between(view%data, c_loc(array(2))) / int_bytes
    if (.not. associated(values, array)) view%cell_count = misplaced
  end subroutine
end function

! values(item, cell). An input for one cell serves for all.
type(kindling_table) function table_by_cells(values) result(view)
  real(c_double), pointer, asynchronous, intent(in) :: values(:, :)
  view = kindling_table(cell_count=0, item_count=0)
  if (associated(values)) call describe(values)
contains
  subroutine describe(array)
    real(c_double), target :: array(:, :)
    view = kindling_table(cell_count=size(array, 2), item_count=size(array, 1))
    if (size(array) == 0) return
    view%data = c_loc(array(1, 1))
    if (size(array, 1) > 1) view%item_stride = bytes_between(view%data, c_loc(array(2, 1))) / real_bytes
    if (size(array, 2) > 1) view%cell_stride = bytes_between(view%data, c_loc(array(1, 2))) / real_bytes
    if (.not. associated(values, array)) view = kindling_table(cell_count=misplaced, item_count=misplaced)
  end subroutine
end function

! values(cell, item)
type(kindling_table) function kindling_item_major(values) result(view)
  real(c_double), pointer, asynchronous, intent(in) :: values(:, :)
  view = table_by_cells(values)
  view = kindling_table(view%data, view%item_stride, view%cell_stride, c_null_ptr, &
    view%item_count, view%cell_count)
end function

! The c_loc of each item's own contiguous array.
type(kindling_table) function kindling_item_pointers(items) result(view)
  type(c_ptr), pointer, asynchronous, intent(in) :: items(:)
  view = kindling_table(cell_stride=1, item_stride=0, item_count=0)
  if (associated(items)) call describe(items)
contains
  subroutine describe(array)
    type(c_ptr), target :: array(:)
    if (size(array) == 0) return
    view%items = c_loc(array(1))
    view%item_count = size(array)
    if (.not. (associated(items, array) .and. is_contiguous(array))) view%item_count = badly_spaced
  end subroutine
end function

! The next three take the first cell's component, and the storage_size of a cell.

! Without that size, all cells share the value.
type(kindling_column) function real_component(first, cell_bits) result(view)
  real(c_double), pointer, intent(in) :: first
  integer, intent(in), optional :: cell_bits
  view = kindling_column(cell_count=0)
  if (.not. associated(first)) return
  view = kindling_column(c_loc(first), 0)
  if (present(cell_bits)) call space_cells(cell_bits, real_bytes, view%stride, view%cell_count)
end function

type(kindling_int_column) function int_component(first, cell_bits) result(view)
  integer(c_int32_t), pointer, intent(in) :: first
  integer, intent(in) :: cell_bits
  view = kindling_int_column(cell_count=0)
  if (.not. associated(first)) return
  view = kindling_int_column(c_loc(first))
  call space_cells(cell_bits, int_bytes, view%stride, view%cell_count)
end function

type(kindling_table) function table_component(first, cell_bits) result(view)
  real(c_double), pointer, asynchronous, intent(in) :: first(:)
  integer, intent(in) :: cell_bits
  type(kindling_column) :: items
  items = real_column(first)
  view = kindling_table(items%data, item_stride=items%stride, item_count=items%cell_count)
  call space_cells(cell_bits, real_bytes, view%cell_stride, view%cell_count)
end function

subroutine space_cells(cell_bits, value_bytes, stride, cell_count)
  integer, intent(in) :: cell_bits, value_bytes
  integer(c_intptr_t), intent(out) :: stride
  integer, intent(inout) :: cell_count
  stride = cell_bits / (8 * value_bytes)
  if (stride == 0 .or. mod(cell_bits, 8 * value_bytes) /= 0) cell_count = badly_spaced
end subroutine

integer(c_intptr_t) function bytes_between(first, second)
  type(c_ptr), intent(in) :: first, second
  bytes_between = transfer(second, bytes_between) - transfer(first, bytes_between)
end function
