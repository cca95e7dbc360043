// What a public Mechanism holds, for the engine and the command.
#pragma once

#include <kindling/mechanism.hpp>

#include "mechanism/mechanism_data.hpp"

namespace kindling {
inline namespace KINDLING_ABI {

struct MechanismOrigin {
  std::filesystem::path path;
  LoadOptions options;
};

struct MechanismAccess {
  static const MechanismOrigin& origin(const Mechanism& mechanism);
  static const std::vector<std::filesystem::path>& files(const Mechanism& mechanism);
  static const MechanismData& data(const Mechanism& mechanism);
};

}  // namespace KINDLING_ABI
}  // namespace kindling
