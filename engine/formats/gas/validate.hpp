// The checks on a gas mechanism that do not depend on its format.
#pragma once

#include <kindling/load_options.hpp>

#include "formats/gas/draft.hpp"

namespace kindling::gas {

// Reports to the draft's diagnostics.
void validate(const Draft& draft, const LoadOptions& options);

}  // namespace kindling::gas
