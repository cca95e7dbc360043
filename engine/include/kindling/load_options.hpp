// What can be said about a mechanism file beyond its path.
#pragma once

#include <kindling/export.h>

#include <filesystem>
#include <string>
#include <vector>

namespace kindling {
inline namespace KINDLING_ABI {

struct LoadOptions {
  std::filesystem::path thermo;  ///< Chemkin: the thermo file, if it is separate.
  std::string phase;             ///< YAML: the phase to load. Empty means the first.
  /// KPP: files of Fortran that the rates need, as modules or assignments.
  std::vector<std::filesystem::path> constants;
  bool allow_duplicates = false;    ///< Accept repeated reactions that are not marked as such.
  bool allow_unbalanced = false;    ///< Accept reactions that create or destroy atoms.
  std::filesystem::path transport;  ///< Chemkin: the transport file, if it is separate.
};

}  // namespace KINDLING_ABI
}  // namespace kindling
