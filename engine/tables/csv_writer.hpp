// Writes a table as plain CSV, with commas between fields and decimal points in numbers.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "text/output_file.hpp"

namespace kindling {

class CsvWriter {
 public:
  // The threads are for rows(), and count as in Options.
  explicit CsvWriter(OutputFile& file, int threads = 1) : file_(&file), threads_(threads) {}

  // With the fewest digits that read back exactly.
  void number(double value);
  void numbers(std::span<const double> values);
  // Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe.
  void text(std::string_view value);
  void end_row();
  // Has several threads call fields(k, writer) for each row k, and ends the rows in their order.
  void rows(std::size_t count, const std::function<void(std::size_t, CsvWriter&)>& fields);

 private:
  CsvWriter() = default;

  OutputFile* file_ = nullptr;  // or else the rows stay in the text
  int threads_ = 1;
  std::string text_;  // with a comma after every field of an open row
};

// Takes off the apostrophe that CsvWriter::text may have added.
std::string_view without_formula_guard(std::string_view text);

}  // namespace kindling
