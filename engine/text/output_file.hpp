// A file that appears whole or not at all.
#pragma once

#include <cstdio>
#include <filesystem>
#include <iosfwd>
#include <string_view>

namespace kindling {

// Collects the text in a draft that commit() moves into place. Without that call, whatever was at
// the path stays as it was. A device or a pipe gets its text only at the end.
class OutputFile {
 public:
  // "-" and /dev/stdout mean `standard_output`. Throws an Error now if the path cannot be written.
  OutputFile(const std::filesystem::path& path, std::ostream& standard_output);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  // Throws an Error if this would replace that file, by whatever name.
  void protect(const std::filesystem::path& other) const;
  // Does all that may fail, and so gives a stream its text. commit() calls it if need be.
  void prepare();
  void commit();
  [[nodiscard]] bool is_stream() const { return target_.empty(); }

 private:
  void open_draft_beside_target();
  void copy_draft_to(std::ostream& stream);
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::ostream& standard_output_;
  std::filesystem::path target_;      // the regular file to replace, if that is what path_ is
  std::filesystem::path draft_path_;  // empty while the draft has no name
  std::FILE* draft_ = nullptr;
  bool is_prepared_ = false;
};

}  // namespace kindling
