// The table of the arrays in Properties. The checks, C, Python and the command read it.
#pragma once

#include <kindling/solver.hpp>

#include "host/member.hpp"

namespace kindling {

template <class Visit>
void for_each_property(Visit visit) {
  visit(KINDLING_MEMBER(density));
  visit(KINDLING_MEMBER(enthalpy));
  visit(KINDLING_MEMBER(internal_energy));
  visit(KINDLING_MEMBER(cp));
  visit(KINDLING_MEMBER(cv));
  visit(KINDLING_MEMBER(gas_constant));
  visit(KINDLING_MEMBER(heat_release));
  visit(KINDLING_MEMBER(time_scale_s));
  visit(KINDLING_MEMBER(species_enthalpies));
}

}  // namespace kindling
