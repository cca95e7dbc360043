// What a public Mechanism holds, for the engine and the command.
#pragma once

#include <kindling/mechanism.hpp>

#include "mechanism/mechanism_data.hpp"

#include <functional>

namespace kindling {

class Routine;
inline namespace KINDLING_ABI {

struct MechanismOrigin {
  std::filesystem::path path;
  LoadOptions options;
};

struct MechanismAccess {
  // It has no file of its own, so its origin only stands in for one.
  static Mechanism part_of(const Mechanism& whole, MechanismData data);
  static const MechanismOrigin& origin(const Mechanism& mechanism);
  static const std::vector<std::filesystem::path>& files(const Mechanism& mechanism);
  // The routines with this key, which `make` gives the first time.
  using Code = std::vector<Routine>;
  static Code code(const Mechanism& mechanism, std::uint64_t key,
                   const std::function<Code()>& make);
  static const MechanismData& data(const Mechanism& mechanism);
};

}  // namespace KINDLING_ABI
}  // namespace kindling
