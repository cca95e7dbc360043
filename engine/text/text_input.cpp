#include "text/text_input.hpp"

#include <fmt/format.h>
#include <uniconv.h>
#include <kindling/error.hpp>

#include <cerrno>
#include <cstdlib>
#include <memory>

#include "text/limits.hpp"

namespace kindling {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16;

// UTF-16 opens with its byte order mark, or with the zero half of an ASCII character.
const char* encoding_of(const std::string& start) {
  if (start.starts_with("\xFF\xFE") || start.find('\0') == 1) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF") || start.starts_with('\0')) return "UTF-16BE";
  return "autodetect_utf8";  // libunistring's name for UTF-8, or else Latin-1
}

bool is_archive(const std::string& start) {
  return start.starts_with("\x1F\x8B") || start.starts_with("PK\x03\x04") ||
         start.starts_with("\xD0\xCF\x11\xE0");
}

}  // namespace

TextInput::TextInput(const std::filesystem::path& path, std::string name)
    : name_(std::move(name)), stream_(path, std::ios::binary) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (!stream_ || error == std::errc::is_a_directory) {
    throw Error(fmt::format("{}: cannot open the file: {}", name_,
                            error ? error.message() : "it is not readable"));
  }
  file_bytes_ = error ? 0 : size;
}

void TextInput::read(std::string& text, std::size_t size) {
  while (text.size() <= size && !ended()) {
    const std::string bytes = read_piece();
    if (encoding_ == nullptr && is_archive(bytes)) {
      throw Error(name_ + ": this is an archive or a workbook; unpack it, or save it as CSV");
    }
    if (encoding_ == nullptr) encoding_ = encoding_of(bytes);
    std::size_t length = 0;
    const std::unique_ptr<std::uint8_t, void (*)(void*)> decoded(
        u8_conv_from_encoding(encoding_, iconveh_question_mark, bytes.data(), bytes.size(), nullptr,
                              nullptr, &length),
        std::free);
    if (!decoded)
      throw Error(name_ + ": cannot decode the file: " + std::generic_category().message(errno));
    text.append(reinterpret_cast<const char*>(decoded.get()), length);
  }
}

// A piece ends in ASCII bytes, since the decoder drops a character that is cut in two. The last one
// gets the end-of-file mark of DOS, which SourceFile removes.
std::string TextInput::read_piece() {
  std::string bytes;
  for (std::size_t count = piece_bytes; bytes.size() <= 4 * limits::line_bytes; count = 2) {
    const std::size_t held = bytes.size();
    bytes.resize(held + count);
    stream_.read(&bytes[held], static_cast<std::streamsize>(count));
    if (stream_.bad()) throw Error(name_ + ": reading the file failed");
    bytes.resize(held + static_cast<std::size_t>(stream_.gcount()));
    if (ended() || ((bytes.end()[-1] | bytes.end()[-2]) & 0x80) == 0) break;
  }
  bytes_read_ += bytes.size();
  return ended() ? bytes + '\x1A' : bytes;
}

double TextInput::fraction_read() const {
  return file_bytes_ > 0 ? static_cast<double>(bytes_read_) / static_cast<double>(file_bytes_) : 0;
}

}  // namespace kindling
