// The lines of a text file of any size, with only a block of them in memory.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "text/source_file.hpp"
#include "text/text_input.hpp"

namespace kindling {

class LineStream {
 public:
  // "-" is standard input.
  explicit LineStream(const std::filesystem::path& path);

  // The view lasts until the next call.
  std::optional<std::string_view> next();
  // The first few megabytes, to look ahead in before the first call of next().
  [[nodiscard]] const SourceFile& opening() const { return *block_; }

  [[nodiscard]] const std::string& name() const { return input_.name(); }
  [[nodiscard]] std::size_t line_number() const { return lines_before_block_ + line_in_block_; }
  // From 0 to 1. Empty where the size is unknown.
  [[nodiscard]] std::optional<double> fraction_read() const;

 private:
  void read_block();

  TextInput input_;
  std::string unfinished_line_;
  std::optional<SourceFile> block_;
  double fraction_before_block_ = 0;
  std::size_t lines_before_block_ = 0;
  std::size_t line_in_block_ = 0;
};

}  // namespace kindling
