// The lines of a text file of any size, with only a block of them in memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "text/source_file.hpp"

namespace kindling {

// Decodes as a SourceFile does. Reads once from front to back, so a pipe will do.
class LineStream {
 public:
  // "-" is standard input.
  explicit LineStream(const std::filesystem::path& path);

  // The view lasts until the next call.
  std::optional<std::string_view> next();
  // The first few megabytes, to look ahead in before the first call of next().
  [[nodiscard]] const SourceFile& opening() const { return *block_; }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t line_number() const { return lines_before_block_ + line_in_block_; }
  // From 0 to 1. Empty where the size is unknown.
  [[nodiscard]] std::optional<double> fraction_read() const;

 private:
  void read_more();
  void decode_block();

  std::string name_;
  std::ifstream stream_;
  std::uintmax_t file_bytes_ = 0;
  std::string_view utf16_mark_;  // empty for an encoding of single bytes
  std::string undecoded_;
  std::optional<SourceFile> block_;
  std::size_t block_bytes_ = 0;
  std::uintmax_t bytes_before_block_ = 0;
  std::size_t lines_before_block_ = 0;
  std::size_t line_in_block_ = 0;
};

}  // namespace kindling
