// Makes the machine code of a small matrix's LU.
#pragma once

#include "linalg/lu_pattern.hpp"

namespace kindling {

// There is none for a pattern so large that dropping its small entries gains more. In float there
// is also none for one whose factors fit into the first-level cache in double.
LuCode::Routines generate_lu(const LuPattern& pattern, Format format);

}  // namespace kindling
