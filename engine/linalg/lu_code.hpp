// Makes the machine code of a small matrix's LU.
#pragma once

#include "linalg/lu_pattern.hpp"

namespace kindling {

// There is none for a pattern so large that dropping its small entries gains more.
LuCode generate_lu(const LuPattern& pattern, Format format);

}  // namespace kindling
