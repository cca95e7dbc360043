// Writes a gas mechanism as the text of a file. Throws an Error for what the format cannot hold.
#pragma once

#include <filesystem>
#include <string>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

std::string to_yaml(const MechanismData& mechanism);
std::string to_chemkin(const MechanismData& mechanism);  // with the thermo data inside

enum class WrittenFormat { yaml, chemkin };

// By the extension. The advice ends the Error for one that says nothing.
WrittenFormat format_of(const std::filesystem::path& path, std::string_view other_advice = "");

inline std::string to_text(const MechanismData& mechanism, WrittenFormat format) {
  return format == WrittenFormat::yaml ? to_yaml(mechanism) : to_chemkin(mechanism);
}

}  // namespace kindling
