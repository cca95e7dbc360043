#include "text/source_file.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <fstream>
#include <optional>
#include <utility>

#include "text/limits.hpp"

namespace kindling {
namespace {

[[noreturn]] void refuse_size(const std::string& name) {
  throw Error(fmt::format("{}: the file is larger than the limit of {} MiB", name,
                          limits::file_bytes >> 20));
}

// Reads in pieces, because a pipe has no size to ask for.
std::string read_bytes(const std::filesystem::path& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw Error(fmt::format("{}: this is a directory, not a file", path.string()));
  }
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    throw Error(fmt::format("{}: cannot open the file: {}", path.string(),
                            error ? error.message() : "it is not readable"));
  }
  std::string bytes;
  std::array<char, 16384> piece{};
  while (stream.read(piece.data(), piece.size()) || stream.gcount() > 0) {
    bytes.append(piece.data(), static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limits::file_bytes) refuse_size(path.string());
  }
  if (stream.bad()) throw Error(fmt::format("{}: reading the file failed", path.string()));
  return bytes;
}

char32_t byte_at(std::string_view bytes, std::size_t i) {
  return static_cast<unsigned char>(bytes[i]);
}

// Gathers code points as normalised UTF-8.
class TextBuilder {
 public:
  explicit TextBuilder(std::size_t capacity) { text_.reserve(capacity + 1); }

  void add(char32_t code) {
    const bool follows_return = std::exchange(after_return_, code == '\r');
    switch (code) {
      case '\n': return follows_return ? void() : encode('\n');
      case '\r': return encode('\n');
      case 0x1A:    // the end-of-file mark of DOS
      case 0x200B:  // zero-width space
      case 0xFEFF:  // a byte order mark, also where two files were joined
        return;
      case '\f':
      case 0x00A0:  // the no-break spaces
      case 0x202F: return encode(' ');
      case 0x2212: return encode('-');
      default: return encode(code);
    }
  }

  std::string finish() {
    if (!text_.empty() && text_.back() != '\n') text_ += '\n';
    return std::move(text_);
  }

 private:
  void encode(char32_t code) {
    if (code < 0x80) return text_.push_back(static_cast<char>(code));
    const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text_ += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) {
      text_ += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
  }

  std::string text_;
  bool after_return_ = false;
};

// Takes one code point off the front. A byte that is not valid UTF-8 is read as Latin-1, so that
// files with comments in both encodings load.
char32_t take_utf8(std::string_view& bytes) {
  const char32_t lead = byte_at(bytes, 0);
  bytes.remove_prefix(1);
  if (lead < 0xC2 || lead > 0xF4) return lead;
  const std::size_t tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  char32_t code = lead & (0x3FU >> tail);
  for (std::size_t i = 0; i < tail; ++i) {
    if (i == bytes.size() || (byte_at(bytes, i) & 0xC0U) != 0x80) return lead;
    code = (code << 6) | (byte_at(bytes, i) & 0x3FU);
  }
  if (code < 0x80 || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return lead;
  bytes.remove_prefix(tail);
  return code;
}

// Which byte of each pair is the high one. Without a mark, the zeros of ASCII text tell.
std::optional<std::size_t> utf16_high_byte(std::string_view bytes) {
  if (bytes.starts_with("\xFE\xFF")) return 0;
  if (bytes.starts_with("\xFF\xFE")) return 1;
  if (bytes.size() < 4) return std::nullopt;
  for (const std::size_t high : {0U, 1U}) {
    if (bytes[high] == 0 && bytes[high + 2] == 0 && bytes[1 - high] != 0) return high;
  }
  return std::nullopt;
}

void decode_utf16(std::string_view bytes, std::size_t high, TextBuilder& text) {
  char32_t lead = 0;  // the first of a surrogate pair
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const char32_t unit = (byte_at(bytes, i + high) << 8) | byte_at(bytes, i + 1 - high);
    if (unit < 0xD800 || unit >= 0xE000) {
      text.add(unit);
    } else if (unit < 0xDC00) {
      lead = unit - 0xD800;
    } else {
      text.add(0x10000 + (lead << 10) + (unit - 0xDC00));
    }
  }
}

std::string decode(std::string_view bytes) {
  TextBuilder text(bytes.size());
  if (const auto high = utf16_high_byte(bytes)) {
    decode_utf16(bytes, *high, text);
  } else {
    while (!bytes.empty()) text.add(take_utf8(bytes));
  }
  return text.finish();
}

}  // namespace

SourceFile::SourceFile(const std::filesystem::path& path)
    : SourceFile(path.string(), read_bytes(path)) {}

SourceFile::SourceFile(std::string name, std::string_view bytes)
    : name_(std::move(name)), line_starts_{0} {
  if (bytes.size() > limits::file_bytes) refuse_size(name_);
  if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04")) {
    throw Error(fmt::format("{}: the file is compressed; unpack it first", name_));
  }
  text_ = decode(bytes);
  for (std::size_t start = 0; start < text_.size();) {
    const std::size_t end = text_.find('\n', start);
    if (end - start > limits::line_bytes) {
      throw Error(fmt::format("{}:{}: the line is longer than the limit of {} bytes", name_,
                              line_starts_.size(), limits::line_bytes));
    }
    if (line_starts_.size() > limits::lines) {
      throw Error(fmt::format("{}: the file is past the limit of {} lines", name_, limits::lines));
    }
    start = end + 1;
    line_starts_.push_back(static_cast<std::uint32_t>(start));
  }
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    throw Error(fmt::format("{}:{}: a zero byte; this is not a text file", name_, line_at(zero)));
  }
}

std::string_view SourceFile::line(std::size_t number) const {
  if (number == 0 || number > line_count()) return {};
  const std::size_t start = line_starts_[number - 1];
  return text().substr(start, line_starts_[number] - start - 1);
}

std::size_t SourceFile::line_at(std::size_t offset) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end() - 1, offset);
  return static_cast<std::size_t>(next - line_starts_.begin());
}

std::string to_string(Location location) {
  if (location.line == 0) return location.file->name();
  return fmt::format("{}:{}", location.file->name(), location.line);
}

}  // namespace kindling
