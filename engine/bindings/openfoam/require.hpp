// SPDX-License-Identifier: GPL-3.0-or-later
// Makes an error of the library a fatal error of OpenFOAM.
#pragma once

#include <kindling/kindling.h>

#include "error.H"

namespace kindling::foam {

inline void require(int code, const kindling_error& error) {
  if (code == KINDLING_SUCCESS) return;
  FatalErrorInFunction << "kindling: " << error.message << Foam::exit(Foam::FatalError);
}

}  // namespace kindling::foam
