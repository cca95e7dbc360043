// Reads a mechanism file of any supported format.
#pragma once

#include <kindling/load_options.hpp>

#include <filesystem>
#include <string>
#include <vector>

#include "mechanism/mechanism_data.hpp"
#include "text/source_file.hpp"

namespace kindling {

struct LoadedMechanism {
  MechanismData data;
  std::vector<std::string> warnings;         // each starts with its file and line
  std::vector<std::filesystem::path> files;  // all that were read
};

// Tells the format from the content. Throws an Error that lists every fault found.
LoadedMechanism read_mechanism(const std::filesystem::path& path, const LoadOptions& options = {});
LoadedMechanism read_mechanism(const SourceFile& file, const LoadOptions& options = {});

}  // namespace kindling
