// Collects the faults of a load, so that the user sees all of them at once.
#pragma once

#include <cstddef>
#include <deque>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "text/source_file.hpp"

namespace kindling {

// Abandons one entry of a file, such as a reaction. Diagnostics::attempt records it.
class Fault : public std::runtime_error {
 public:
  // Without a place of its own, it is reported at the start of the entry.
  explicit Fault(const std::string& cause) : std::runtime_error(cause) {}
  Fault(Location where, const std::string& cause) : std::runtime_error(cause), where_(where) {}

  [[nodiscard]] Location where(Location entry) const { return where_.file ? where_ : entry; }

 private:
  Location where_;
};

// A message reads "file:line: cause". An error also shows the line.
class Diagnostics {
 public:
  // Reads a further file of the load, which lasts as long as this does.
  const SourceFile& open(const std::filesystem::path& path) { return files_.emplace_back(path); }
  [[nodiscard]] const std::deque<SourceFile>& files() const { return files_; }

  // Throws the Error at once when limits::errors is reached.
  void error(Location where, std::string_view cause);
  // Throws an Error with this fault and those before it.
  [[noreturn]] void fatal(Location where, std::string_view cause);
  void warning(Location where, std::string_view cause);

  // Runs `read`, and says whether it got through without a Fault.
  template <class Read>
  bool attempt(Location entry, const Read& read) {
    try {
      read();
      return true;
    } catch (const Fault& fault) {
      error(fault.where(entry), fault.what());
      return false;
    }
  }

  [[nodiscard]] bool has_errors() const { return error_count_ > 0; }
  void throw_if_errors() const;
  // The first limits::warnings of them, and then a count of the rest.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  void record(Location where, std::string_view cause);

  std::deque<SourceFile> files_;
  std::string errors_;
  std::size_t error_count_ = 0;
  std::vector<std::string> warnings_;
  std::size_t warning_count_ = 0;
};

}  // namespace kindling
