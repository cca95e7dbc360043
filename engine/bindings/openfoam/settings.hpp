// SPDX-License-Identifier: GPL-3.0-or-later
// Reads kindlingCoeffs, and refuses what it cannot honour.
#pragma once

#include <kindling/kindling.h>

#include "dictionary.H"
#include "fvMesh.H"

namespace kindling::foam {

enum class OnFailure { stop, warn };

struct Settings {
  kindling_options options;
  Foam::fileName mechanism;  // empty for the case's own reactions
  Foam::fileName thermo;
  Foam::fileName folder;  // for what the plug-in writes
  bool balance;
  double max_delta_y;
  OnFailure on_failure;
};

Settings read_settings(const Foam::dictionary& chemistry_properties, const Foam::fvMesh& mesh);

}  // namespace kindling::foam
