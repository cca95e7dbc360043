// Tells a misspelt key from a user's own.
#pragma once

#include <string_view>

#include "formats/yaml/document.hpp"

namespace kindling::yaml {

// Other keys are the user's own notes. But one that is nearly one of `keys`, which is missing from
// the mapping, is a slip that would change the result in silence. Throws a Fault.
void refuse_misspelt_keys(const Node& map, std::string_view keys);

// For a mapping of a formula's parameters, whose short names are all alike: any unknown key may
// stand for an optional one that is missing.
void refuse_stand_ins(const Node& map, std::string_view required, std::string_view optional);

}  // namespace kindling::yaml
