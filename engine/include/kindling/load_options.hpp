// What can be said about a mechanism file beyond its path.
#pragma once

#include <kindling/export.h>

#include <filesystem>
#include <string>

namespace kindling {
inline namespace KINDLING_ABI {

struct LoadOptions {
  std::filesystem::path thermo;     ///< Chemkin: the thermo file, if it is separate.
  std::string phase;                ///< YAML: the phase to load. Empty means the first.
  std::filesystem::path constants;  ///< KPP: a file of assignments that define names in the rates.
  bool allow_duplicates = false;    ///< Accept repeated reactions that are not marked as such.
  bool allow_unbalanced = false;    ///< Accept reactions that create or destroy atoms.
};

}  // namespace KINDLING_ABI
}  // namespace kindling
