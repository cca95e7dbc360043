// Gathers a model's inline blocks and files of constants into one program.
#pragma once

#include <span>

#include "formats/kpp/fortran/library.hpp"
#include "formats/kpp/scanner.hpp"

namespace kindling::kpp {

struct ModelCode {
  ModelCode(const ModelText& model, std::span<const SourceFile* const> constants,
            Diagnostics& diagnostics);

  fortran::Program program;
  fortran::Library library;
  fortran::Unit& global;          // _GLOBAL, with the procedures of _RATES and _UTIL
  fortran::Unit& initialisation;  // _INIT
  fortran::Unit& update;          // the constants' bare statements, and then _RCONST
  bool divides_integers = true;
};

}  // namespace kindling::kpp
