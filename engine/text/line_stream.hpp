// The lines of a text file of any size, with only a block of them in memory.
#pragma once

#include <cstddef>
#include <filesystem>
#include <future>
#include <memory>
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
  LineStream(const LineStream&) = delete;
  LineStream& operator=(const LineStream&) = delete;

  // The view lasts until the next call.
  std::optional<std::string_view> next();
  // The lines at hand, of which the first few megabytes can be looked at before the first next().
  [[nodiscard]] const SourceFile& block() const { return *block_.lines; }
  [[nodiscard]] std::size_t line_in_block() const { return line_in_block_; }  // of the last next()
  // Reads the next block now, while other threads may look at this one. A fault waits for its turn.
  void read_ahead() const {
    if (next_block_.valid()) next_block_.wait();
  }

  [[nodiscard]] const std::string& name() const { return input_.name(); }
  [[nodiscard]] std::size_t line_number() const { return block_.lines_before + line_in_block_; }
  // From 0 to 1. Empty where the size is unknown.
  [[nodiscard]] std::optional<double> fraction_read() const;

 private:
  struct Block {
    std::unique_ptr<SourceFile> lines;
    std::size_t lines_before = 0;
    double fraction_before = 0;
    double fraction_after = 0;
  };

  Block read_block(std::size_t lines_before);
  void take(Block block);

  TextInput input_;
  std::string text_;  // between blocks, the unfinished line
  Block block_;
  std::future<Block> next_block_;  // deferred, unless the file has ended
  std::size_t line_in_block_ = 0;
};

}  // namespace kindling
