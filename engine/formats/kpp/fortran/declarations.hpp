// Reads the statements that declare names.
#pragma once

#include <optional>
#include <string_view>

#include "formats/kpp/fortran/program.hpp"

namespace kindling::kpp::fortran {

// Takes REAL(dp), INTEGER*4, DOUBLE PRECISION or the like off the front.
std::optional<Type> take_type(std::string_view& text);

// False if the line is no declaration. Throws a Fault if it is one that cannot be followed.
bool read_declaration(const Line& line, Unit& unit, Program& program);

}  // namespace kindling::kpp::fortran
