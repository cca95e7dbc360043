#include "text/source_file.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "text/limits.hpp"
#include "text/text_input.hpp"

namespace kindling {
namespace {

constexpr auto lookalikes = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"\r\n", "\n"},
    {"\r", "\n"},
    {"\f", " "},
    {"\u00A0", " "},  // the no-break spaces
    {"\u202F", " "},
    {"\u2212", "-"},
    {"\u200B", ""},              // a space of no width
    {"\x1A", ""},                // the end-of-file mark of DOS
    {"\uFEFF", ""},              // a byte order mark, also where two files were joined
    {"\u00EF\u00BB\u00BF", ""},  // the same in a file that has a Latin-1 byte
});

std::string without_lookalikes(std::string_view text) {
  const auto is_usual = [](char c) { return (c >= ' ' && c <= '~') || c == '\n'; };
  std::string plain;
  plain.reserve(text.size() + 1);
  while (!text.empty()) {
    const std::size_t usual = std::ranges::find_if_not(text, is_usual) - text.begin();
    const auto* const found = std::ranges::find_if(
        lookalikes, [&](const auto& entry) { return text.starts_with(entry.first); });
    const bool replaced = found != lookalikes.end();
    const std::string_view part =
        replaced ? found->first : text.substr(0, std::max<std::size_t>(usual, 1));
    plain += replaced ? found->second : part;
    text.remove_prefix(part.size());
  }
  if (!plain.empty() && plain.back() != '\n') plain += '\n';
  return plain;
}

std::string read_text(const std::filesystem::path& path) {
  std::string text;
  TextInput(path, path.string()).read(text, limits::file_bytes);
  return text;
}

}  // namespace

SourceFile::SourceFile(const std::filesystem::path& path)
    : SourceFile(path.string(), read_text(path)) {}

SourceFile::SourceFile(std::string name, std::string_view text)
    : name_(std::move(name)), text_(without_lookalikes(text)), line_starts_{0} {
  if (text.size() > limits::file_bytes) {
    throw Error(fmt::format("{}: the file is larger than the limit of {} MiB", name_,
                            limits::file_bytes >> 20));
  }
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
