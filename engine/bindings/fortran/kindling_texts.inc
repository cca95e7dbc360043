! How the module kindling carries texts and other plain values to and from C.

function from_c(pointer) result(text)
  type(c_ptr), intent(in) :: pointer
  character(len=:), allocatable :: text
  character(kind=c_char), pointer :: letters(:)
  text = ''
  if (.not. c_associated(pointer)) return
  call c_f_pointer(pointer, letters, [huge(1_c_int)])
  do while (letters(len(text) + 1) /= c_null_char)
    text = text // letters(len(text) + 1)
  end do
end function

function to_c(text) result(terminated)
  character(len=*), intent(in) :: text
  character(len=:, kind=c_char), allocatable :: terminated
  terminated = trim(text) // c_null_char
end function

! For so many texts of this length. It allocates only if they need more than before.
subroutine make_room(kept, count, length)
  type(c_texts), intent(inout) :: kept
  integer, intent(in) :: count, length
  if (allocated(kept%starts)) then
    if (size(kept%starts) > count .and. size(kept%letters, 1) > length) return
    deallocate(kept%letters, kept%starts)
  end if
  allocate(kept%letters(length + 1, count), kept%starts(count + 1))
end subroutine

type(c_ptr) function put_text(text, place, kept) result(start)
  character(len=*), intent(in) :: text
  integer, intent(in) :: place
  type(c_texts), target, intent(inout) :: kept
  integer :: i
  do i = 1, len_trim(text)
    kept%letters(i, place) = text(i:i)
  end do
  kept%letters(i, place) = c_null_char
  start = c_loc(kept%letters(1, place))
end function

type(c_ptr) function text_to_c(text, kept)
  character(len=*), intent(in) :: text
  type(c_texts), target, intent(inout) :: kept
  call make_room(kept, 1, len(text))
  text_to_c = put_text(text, 1, kept)
end function

type(c_ptr) function texts_to_c(texts, kept)
  character(len=*), intent(in) :: texts(:)
  type(c_texts), target, intent(inout) :: kept
  integer :: i
  call make_room(kept, size(texts), len(texts))
  kept%starts(:size(texts)) = [(put_text(texts(i), i, kept), i = 1, size(texts))]
  texts_to_c = merge(c_loc(kept%starts), c_null_ptr, size(texts) > 0)
end function

type(c_ptr) function indices_to_c(indices, kept)
  integer, intent(in) :: indices(:)
  integer(c_size_t), allocatable, target, intent(out) :: kept(:)
  kept = int([indices - 1, 0], c_size_t)  ! an empty array would have no address
  indices_to_c = c_loc(kept)
end function

integer(c_int32_t) function flag(value)
  logical, intent(in) :: value
  flag = merge(1_c_int32_t, 0_c_int32_t, value)
end function

! A default integer may have 64 bits, which must not wrap round.
integer(c_int32_t) function limited(value)
  integer, intent(in) :: value
  limited = int(max(min(value, int(huge(limited))), -int(huge(limited))), c_int32_t)
end function

function kindling_message(error) result(text)
  type(kindling_error), intent(in), target :: error
  character(len=:), allocatable :: text
  text = from_c(c_loc(error%message))
end function

subroutine refuse(error, message)
  type(kindling_error), intent(inout) :: error
  character(len=*), intent(in) :: message
  error%code = KINDLING_UNUSABLE_INPUT
  error%message(:len_trim(message) + 1) = transfer(to_c(message), error%message)
end subroutine
