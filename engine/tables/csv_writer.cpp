#include "tables/csv_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "driver/team.hpp"
#include "tables/table_number.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

bool is_formula(std::string_view text) {
  text = trim(text);
  if (text.size() < 2) return false;
  // A spreadsheet runs text that starts with =, + or -, or with @ and a function's name.
  if (text[0] == '@') return std::any_of(text.begin(), text.end(), is_letter);
  return text[0] == '=' || ((text[0] == '+' || text[0] == '-') && !parse_table_number(text));
}

// Semicolons and tabs count, because a spreadsheet may be set to cut at them.
bool needs_quotes(std::string_view text) {
  return text.find_first_of(",;\t\"\n\r") != std::string_view::npos || text != trim(text) ||
         text.starts_with('#');
}

}  // namespace

void CsvWriter::number(double value) {
  if (std::isnan(value)) return text("nan");
  std::array<char, 32> digits{};
  char* const end = std::to_chars(digits.data(), &digits.back(), value).ptr;
  *end = ',';
  text_.append(digits.data(), static_cast<std::size_t>(end + 1 - digits.data()));
}

void CsvWriter::numbers(std::span<const double> values) {
  for (const double value : values) number(value);
}

void CsvWriter::text(std::string_view value) {
  const bool quoted = needs_quotes(value);
  if (quoted) text_ += '"';
  if (is_formula(value)) text_ += '\'';
  for (const char c : value) text_.append(c == '"' ? 2 : 1, c);
  text_ += quoted ? "\"," : ",";
}

void CsvWriter::end_row() {
  text_.back() = '\n';
  if (file_ == nullptr) return;
  file_->write(text_);
  text_.clear();
}

// The first task of each round gives the file the pieces of the round before.
void CsvWriter::rows(std::size_t count,
                     const std::function<void(std::size_t, CsvWriter&)>& fields) {
  constexpr std::size_t piece_bytes = std::size_t{1} << 16;
  constexpr std::size_t pieces_in_a_round = 64;
  if (count == 0) return;
  fields(0, *this);
  const std::size_t rows_in_a_piece = piece_bytes / text_.size() + 1;
  end_row();
  std::vector<std::string> pieces;
  std::vector<std::string> finished;
  const auto write_finished = [&] {
    for (const std::string& piece : finished) file_->write(piece);
  };
  for (std::size_t first = 1; first < count; first += pieces_in_a_round * rows_in_a_piece) {
    pieces.resize(std::min(pieces_in_a_round, (count - first - 1) / rows_in_a_piece + 1));
    share_tasks(1 + pieces.size(), pieces.size() > 1 ? threads_ : 1, [&](std::size_t task) {
      if (task == 0) return write_finished();
      CsvWriter part;
      part.text_.swap(pieces[task - 1]);
      part.text_.clear();
      const std::size_t own = first + (task - 1) * rows_in_a_piece;
      for (std::size_t k = own; k < std::min(own + rows_in_a_piece, count); ++k) {
        fields(k, part);
        part.end_row();
      }
      part.text_.swap(pieces[task - 1]);
    });
    pieces.swap(finished);
  }
  write_finished();
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && is_formula(text.substr(1)) ? text.substr(1) : text;
}

}  // namespace kindling
