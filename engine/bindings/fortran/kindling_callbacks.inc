! How the module kindling lets C call the host's procedures.

! The empty names keep these two out of the host's C symbols.
integer(c_int) function relay_progress(cells_begun, context) bind(c, name='')
  integer(c_size_t), value :: cells_begun
  type(c_ptr), value :: context
  type(callbacks), pointer :: host
  call c_f_pointer(context, host)
  relay_progress = flag(host%progress(int(cells_begun)))
end function

integer(c_int) function relay_snapshot(given, context) bind(c, name='')
  type(c_snapshot), intent(in) :: given
  type(c_ptr), value :: context
  type(callbacks), pointer :: host
  type(kindling_snapshot) :: now
  real(c_double), target :: nothing(0)
  now = kindling_snapshot(int(given%cell) + 1, given%time_s, given%temperature_K, given%pressure)
  now%budget => nothing
  now%sensitivity => nothing
  now%exchange => nothing
  call c_f_pointer(given%species, now%species, [given%species_count])
  if (given%budget_count > 0) call c_f_pointer(given%budget, now%budget, [given%budget_count])
  if (given%sensitivity_count > 0) then
    call c_f_pointer(given%sensitivity, now%sensitivity, [given%sensitivity_count])
  end if
  if (given%exchange_count > 0) then
    call c_f_pointer(given%exchange, now%exchange, [given%exchange_count])
  end if
  call c_f_pointer(context, host)
  relay_snapshot = flag(host%observer(now))
end function
