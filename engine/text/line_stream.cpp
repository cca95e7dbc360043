#include "text/line_stream.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "text/limits.hpp"

namespace kindling {

LineStream::LineStream(const std::filesystem::path& path)
    : input_(path == "-" ? "/dev/stdin" : path, path == "-" ? "standard input" : path.string()) {
  read_block();
}

void LineStream::read_block() {
  lines_before_block_ += std::exchange(line_in_block_, 0);
  fraction_before_block_ = input_.fraction_read();
  std::string text = std::move(unfinished_line_);
  input_.read(text, 2 * limits::line_bytes);
  // A carriage return at the very end may be the first half of a CRLF.
  const std::size_t end = text.find_last_of("\r\n", text.size() - (text.ends_with('\r') ? 2 : 1));
  const std::size_t whole = input_.ended() || end == std::string::npos ? text.size() : end + 1;
  unfinished_line_ = text.substr(whole);
  block_.emplace(
      line_number() == 0 ? name() : fmt::format("{}, past line {}", name(), line_number()),
      std::string_view(text).substr(0, whole));
}

std::optional<std::string_view> LineStream::next() {
  while (line_in_block_ == block_->line_count()) {
    if (input_.ended()) return std::nullopt;
    read_block();
  }
  return block_->line(++line_in_block_);
}

std::optional<double> LineStream::fraction_read() const {
  if (input_.fraction_read() == 0 || block_->line_count() == 0) return std::nullopt;
  return std::lerp(fraction_before_block_, input_.fraction_read(),
                   static_cast<double>(line_in_block_) / static_cast<double>(block_->line_count()));
}

}  // namespace kindling
