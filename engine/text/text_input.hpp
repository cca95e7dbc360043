// A file's bytes as UTF-8 text, a piece at a time. Every reader gets its text from here.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>

namespace kindling {

// The file may be UTF-8, Latin-1 or UTF-16. It is read once from front to back, so a pipe will do.
class TextInput {
 public:
  // Errors call the file `name`.
  TextInput(const std::filesystem::path& path, std::string name);

  // Appends to `text` until that is longer than `size`, or the file has ended.
  void read(std::string& text, std::size_t size);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool ended() const { return stream_.eof(); }
  // From 0 to 1. Zero where the size is unknown.
  [[nodiscard]] double fraction_read() const;

 private:
  std::string read_piece();

  std::string name_;
  std::ifstream stream_;
  const char* encoding_ = nullptr;
  std::uintmax_t file_bytes_ = 0;
  std::uintmax_t bytes_read_ = 0;
};

}  // namespace kindling
