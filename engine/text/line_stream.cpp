#include "text/line_stream.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "text/limits.hpp"

namespace kindling {

LineStream::LineStream(const std::filesystem::path& path)
    : input_(path == "-" ? "/dev/stdin" : path, path == "-" ? "standard input" : path.string()) {
  take(read_block(0));
}

LineStream::Block LineStream::read_block(std::size_t lines_before) {
  Block block{.lines_before = lines_before, .fraction_before = input_.fraction_read()};
  input_.read(text_, 2 * limits::line_bytes);
  block.fraction_after = input_.fraction_read();
  // A carriage return at the very end may be the first half of a CRLF.
  const std::size_t end =
      text_.find_last_of("\r\n", text_.size() - (text_.ends_with('\r') ? 2 : 1));
  const std::size_t whole = input_.ended() || end == std::string::npos ? text_.size() : end + 1;
  block.lines = std::make_unique<SourceFile>(
      lines_before == 0 ? name() : fmt::format("{}, past line {}", name(), lines_before),
      std::string_view(text_).substr(0, whole));
  text_.erase(0, whole);
  return block;
}

void LineStream::take(Block block) {
  block_ = std::move(block);
  line_in_block_ = 0;
  if (input_.ended()) return;
  next_block_ = std::async(std::launch::deferred, &LineStream::read_block, this,
                           block_.lines_before + block_.lines->line_count());
}

std::optional<std::string_view> LineStream::next() {
  while (line_in_block_ == block().line_count()) {
    if (!next_block_.valid()) return std::nullopt;
    take(next_block_.get());
  }
  return block().line(++line_in_block_);
}

std::optional<double> LineStream::fraction_read() const {
  if (block_.fraction_after == 0 || block().line_count() == 0) return std::nullopt;
  return std::lerp(block_.fraction_before, block_.fraction_after,
                   static_cast<double>(line_in_block_) / static_cast<double>(block().line_count()));
}

}  // namespace kindling
