// Reads a delimited table row by row, in whichever dialect it was saved.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/table_number.hpp"
#include "text/line_stream.hpp"

namespace kindling {

// Every fault is an Error that names the file and the line.
class CsvReader {
 public:
  using NameTest = std::function<bool(std::string_view)>;
  enum class Ending { complete, open_quote, text_after_quote };  // of a row

  // The header is the opening line, and the delimiter the character, that give the most names for
  // which `is_known` holds. A `decimal_mark` of 0 is told from the numbers. Threads count as in
  // Options.
  CsvReader(const std::filesystem::path& path, const NameTest& is_known, char decimal_mark = 0,
            int threads = 1);

  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  // What was skipped above the header, each with its file and line.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  // Skips blank rows, comments and repeats of the header. False at the end.
  bool next_row();
  // Of the current row. Empty where the row stops short.
  [[nodiscard]] std::string_view text(std::size_t column) const;
  double number(std::size_t column);
  // Of a column that has no name.
  void require_empty(std::size_t column) const;
  // Whether only numbers such as 1,250 have had a mark so far. At the end that is an Error.
  [[nodiscard]] bool is_mark_in_doubt() const;

  // "cells.csv:7": the current row, or the header before the first.
  [[nodiscard]] std::string place() const;
  [[nodiscard]] std::size_t line_number() const { return row_line_; }
  [[nodiscard]] const LineStream& lines() const { return lines_; }
  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  // A number such as 1,250.
  struct DoubtfulNumber {
    char mark = 0;
    std::string text;
    std::size_t line = 0;
  };

  // All that can be made of a line without the lines before it.
  struct Row {
    void parse(std::string_view line, char delimiter, char mark);
    void parse_numbers(char mark);

    std::string text;
    std::vector<std::string_view> fields;  // into the text, without empty ones at the end
    std::vector<std::optional<TableNumber>> numbers;
    char decimal_mark = 0;  // with which those were read
    Ending ending = Ending::complete;
  };

  void parse_ahead();
  void read_header(const NameTest& is_known);
  void split_row(std::string_view first_line);
  [[nodiscard]] bool is_comment(std::string_view line) const;
  [[nodiscard]] bool repeats_header() const;
  void check_width() const;
  void note_mark(const TableNumber& number, std::size_t column);
  [[noreturn]] void refuse_number(std::size_t column) const;
  [[noreturn]] void refuse_doubtful(std::string_view reason) const;

  LineStream lines_;
  char delimiter_ = ',';
  char decimal_mark_;
  std::optional<DoubtfulNumber> doubtful_;  // the first
  bool has_decimal_point_ = false;          // in a number that can be read in no other way
  bool has_decimal_comma_ = false;
  std::vector<std::string> header_;
  std::vector<std::string> warnings_;
  int threads_;
  std::vector<Row> ahead_;
  std::size_t first_ahead_ = 0;  // its line
  std::size_t end_ahead_ = 0;
  Row* row_ = nullptr;
  std::size_t row_line_ = 0;
};

}  // namespace kindling
