// The checks on a gas mechanism that do not depend on its format.
#pragma once

#include <kindling/load_options.hpp>

#include "formats/gas/draft.hpp"

namespace kindling::gas {

// What to do about a reaction that is marked as a duplicate but has no partner.
enum class LoneMarks { warn, refuse };

// Reports to the draft's diagnostics.
void validate(Draft& draft, const LoadOptions& options, LoneMarks lone_marks);

}  // namespace kindling::gas
