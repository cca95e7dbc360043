// Writes a table as plain CSV, with commas between fields and decimal points in numbers.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "text/output_file.hpp"

namespace kindling {

class CsvWriter {
 public:
  explicit CsvWriter(OutputFile& file) : file_(file) {}

  // With the fewest digits that read back exactly.
  void number(double value);
  void numbers(std::span<const double> values);
  // Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe.
  void text(std::string_view value);
  void end_row();

 private:
  OutputFile& file_;
  std::string row_;  // with a comma after every field
};

// Takes off the apostrophe that CsvWriter::text may have added.
std::string_view without_formula_guard(std::string_view text);

}  // namespace kindling
