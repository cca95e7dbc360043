// The functions that a model's Fortran may call without defining them.
#pragma once

#include "formats/kpp/fortran/program.hpp"

namespace kindling::kpp::fortran {

struct Library {
  const Unit* intrinsics = nullptr;  // those that are no operation of the formulas themselves
  const Unit* rate_laws = nullptr;   // KPP's
};

Library add_library(Program& program);

}  // namespace kindling::kpp::fortran
