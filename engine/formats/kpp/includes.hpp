// Opens the files that a model includes, within the limits.
#pragma once

#include <fmt/format.h>

#include <filesystem>

#include "text/diagnostics.hpp"
#include "text/limits.hpp"

namespace kindling::kpp {

// `depth` counts the includes that are open.
inline const SourceFile& open_include(const std::filesystem::path& path, Location where,
                                      std::size_t depth, Diagnostics& diagnostics) {
  if (diagnostics.files().size() >= limits::kpp_includes || depth >= limits::include_depth) {
    diagnostics.fatal(where, fmt::format("the model is past the limit of {} includes, {} deep",
                                         limits::kpp_includes, limits::include_depth));
  }
  std::error_code ignored;
  std::uintmax_t bytes = file_size(path, ignored);
  for (const SourceFile& file : diagnostics.files()) bytes += file.text().size();
  if (bytes > limits::file_bytes) {
    diagnostics.fatal(where, fmt::format("the included files are past the limit of {} MiB",
                                         limits::file_bytes >> 20));
  }
  return diagnostics.open(path);
}

}  // namespace kindling::kpp
