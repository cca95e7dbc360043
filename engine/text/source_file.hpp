// A text file in memory, decoded and cut into lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace kindling {

// The text is UTF-8 with '\n' line ends. No-break spaces and minus signs become their ASCII kin.
class SourceFile {
 public:
  // Both throw an Error for what is not text, or is past a limit.
  explicit SourceFile(const std::filesystem::path& path);
  SourceFile(std::string name, std::string_view text);
  // Locations and string views point into it.
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t line_count() const { return line_starts_.size() - 1; }
  // Counted from 1, and without its end. Empty if there is no such line.
  [[nodiscard]] std::string_view line(std::size_t number) const;
  // The number of the line that holds text()[offset].
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;

 private:
  std::string name_;
  std::string text_;  // ends in '\n' unless empty
  std::vector<std::uint32_t> line_starts_;
};

struct Location {
  const SourceFile* file = nullptr;
  std::size_t line = 0;  // 0 means the file as a whole
};

// "chem.inp:41"
std::string to_string(Location location);

}  // namespace kindling
