// Tells mechanisms apart by all that decides their results.
#pragma once

#include <cstdint>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

std::uint64_t fingerprint(const MechanismData& mechanism);

}  // namespace kindling
