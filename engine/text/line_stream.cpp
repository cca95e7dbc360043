#include "text/line_stream.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include "text/limits.hpp"

namespace kindling {
namespace {

// Room for the longest line allowed, even as UTF-16.
constexpr std::size_t bytes_per_read = 4 * limits::line_bytes;

constexpr std::string_view big_endian_mark = "\xFE\xFF";
constexpr std::string_view little_endian_mark = "\xFF\xFE";

// The mark that the file has, or should have had.
std::string_view utf16_mark(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with(big_endian_mark) || bytes[0] == 0) return big_endian_mark;
  if (bytes.starts_with(little_endian_mark) || bytes[1] == 0) return little_endian_mark;
  return {};
}

// The length of the whole lines at the front, or of everything if no line ends.
std::size_t whole_lines(std::string_view bytes, std::string_view mark) {
  const std::size_t width = mark.empty() ? 1 : 2;
  const std::size_t low = mark == big_endian_mark ? 1 : 0;
  const std::size_t size = bytes.size() / width * width;
  for (std::size_t end = size; end > 0; end -= width) {
    const std::string_view unit = bytes.substr(end - width, width);
    if (width == 2 && unit[1 - low] != 0) continue;
    // A carriage return at the very end may be the first half of a CRLF.
    if (unit[low] == '\n' || (unit[low] == '\r' && end < size)) return end;
  }
  return bytes.size();
}

}  // namespace

LineStream::LineStream(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : path.string()),
      stream_(path == "-" ? "/dev/stdin" : path, std::ios::binary) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (!stream_ || error == std::errc::is_a_directory) {
    throw Error(fmt::format("{}: cannot open the table: {}", name_,
                            error ? error.message() : "it is not readable"));
  }
  file_bytes_ = error ? 0 : size;
  read_more();
  if (undecoded_.starts_with("PK\x03\x04") || undecoded_.starts_with("\xD0\xCF\x11\xE0")) {
    throw Error(fmt::format("{}: this is a workbook or an archive; save it as CSV", name_));
  }
  utf16_mark_ = utf16_mark(undecoded_);
  decode_block();
}

void LineStream::read_more() {
  const std::size_t held = undecoded_.size();
  undecoded_.resize(held + bytes_per_read);
  stream_.read(&undecoded_[held], bytes_per_read);
  if (stream_.bad()) throw Error(fmt::format("{}: reading the table failed", name_));
  undecoded_.resize(held + static_cast<std::size_t>(stream_.gcount()));
}

void LineStream::decode_block() {
  lines_before_block_ += line_in_block_;
  line_in_block_ = 0;
  bytes_before_block_ += block_bytes_;
  block_bytes_ = stream_.eof() ? undecoded_.size() : whole_lines(undecoded_, utf16_mark_);
  const std::string name =
      lines_before_block_ == 0 ? name_ : fmt::format("{}, past line {}", name_, line_number());
  block_.emplace(name, std::string(utf16_mark_).append(undecoded_, 0, block_bytes_));
  undecoded_.erase(0, block_bytes_);
}

std::optional<std::string_view> LineStream::next() {
  while (line_in_block_ == block_->line_count()) {
    if (stream_.eof()) return std::nullopt;
    read_more();
    decode_block();
  }
  return block_->line(++line_in_block_);
}

std::optional<double> LineStream::fraction_read() const {
  if (file_bytes_ == 0 || block_->line_count() == 0) return std::nullopt;
  const std::uintmax_t in_block = block_bytes_ * line_in_block_ / block_->line_count();
  return static_cast<double>(bytes_before_block_ + in_block) / static_cast<double>(file_bytes_);
}

}  // namespace kindling
