// What a public Mechanism holds, for the engine and the command.
#pragma once

#include <kindling/mechanism.hpp>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

struct MechanismAccess {
  static const MechanismData& data(const Mechanism& mechanism);
};

}  // namespace kindling
