// What a KPP model's rates need from outside.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

// The spelling by which parameters are told apart: upper case, without spaces.
std::string parameter_key(std::string_view name);

// Which nodes the rates depend on. `supplied` has one entry per parameter; a supplied parameter
// does not need its definition.
std::vector<bool> needed_nodes(const MechanismData& mechanism, const std::vector<bool>& supplied);

// The needed parameters that are not supplied and have neither a definition nor an initial value.
std::vector<std::string> missing_parameters(const MechanismData& mechanism,
                                            const std::vector<bool>& supplied);

}  // namespace kindling
