#include "tables/csv_reader.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <tuple>

#include "driver/team.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

using Ending = CsvReader::Ending;

constexpr std::string_view delimiters = ",;\t| ";  // a space stands for any run of blanks
constexpr std::size_t lines_searched_for_header = 100;
constexpr std::size_t most_lines_in_a_row = 100;  // more means a stray quote
constexpr std::size_t longest_shown_value = 60;

// Cuts a row into fields as RFC 4180 says, and removes the quotes in place.
class FieldSplitter {
 public:
  FieldSplitter(std::string& row, char delimiter) : row_(row), delimiter_(delimiter) {}

  Ending split(std::vector<std::string_view>& fields) {
    fields.clear();
    for (;; ++at_) {
      skip_blanks();
      if (at_ < row_.size() && row_[at_] == '"') {
        const auto field = take_quoted();
        if (!field) return Ending::open_quote;
        if (!trim(take_plain()).empty()) return Ending::text_after_quote;
        fields.push_back(*field);
      } else {
        fields.push_back(trim(take_plain()));
      }
      if (at_ == row_.size()) return Ending::complete;
    }
  }

 private:
  void skip_blanks() {
    while (at_ < row_.size() && is_space(row_[at_]) && (delimiter_ != '\t' || row_[at_] != '\t')) {
      ++at_;
    }
  }

  std::string_view take_plain() {
    const std::size_t start = at_;
    at_ = std::min(delimiter_ == ' ' ? row_.find_first_of(" \t", at_) : row_.find(delimiter_, at_),
                   row_.size());
    return std::string_view(row_).substr(start, at_ - start);
  }

  std::optional<std::string_view> take_quoted() {
    const std::size_t start = ++at_;
    for (std::size_t end = start; at_ < row_.size(); row_[end++] = row_[at_++]) {
      // The first of two quotes is dropped, and a lone one closes the field.
      if (row_[at_] == '"' && (++at_ == row_.size() || row_[at_] != '"')) {
        return std::string_view(row_).substr(start, end - start);
      }
    }
    return std::nullopt;
  }

  std::string& row_;
  char delimiter_;
  std::size_t at_ = 0;
};

// NumPy and gnuplot put the header behind a comment sign.
std::vector<std::string> header_names(std::string_view line, char delimiter) {
  std::string row(line.substr(line.starts_with('#') ? 1 : 0));
  std::vector<std::string_view> fields;
  if (FieldSplitter(row, delimiter).split(fields) != Ending::complete) return {};
  std::vector<std::string> names;
  names.reserve(fields.size());
  for (const std::string_view field : fields) names.emplace_back(trim(field));
  return names;
}

bool is_number(std::string_view text) { return parse_table_number(text).has_value(); }

struct HeaderChoice {
  std::size_t line = 0;
  char delimiter = ',';
  std::ptrdiff_t known = 0;
  std::ptrdiff_t unknown = 0;

  // Where no name is known the widest row is taken, so that the message can list its names.
  [[nodiscard]] auto merit() const { return std::tuple(known, known > 0 ? -unknown : unknown); }
};

HeaderChoice choose_header(const SourceFile& opening, const CsvReader::NameTest& is_known) {
  HeaderChoice best;
  const std::size_t last = std::min(opening.line_count(), lines_searched_for_header);
  for (std::size_t line = 1; line <= last; ++line) {
    for (const char delimiter : delimiters) {
      HeaderChoice choice{line, delimiter};
      for (const std::string& name : header_names(opening.line(line), delimiter)) {
        if (!name.empty() && !is_number(name)) ++(is_known(name) ? choice.known : choice.unknown);
      }
      const bool is_prose = delimiter == ' ' && choice.unknown >= choice.known;
      const bool is_uncut_row = choice.known == 0 && choice.unknown == 1 && best.line > 0;
      if (!is_prose && !is_uncut_row && choice.merit() > best.merit()) best = choice;
    }
  }
  return best;
}

}  // namespace

CsvReader::CsvReader(const std::filesystem::path& path, const NameTest& is_known, char decimal_mark,
                     int threads)
    : lines_(path), decimal_mark_(decimal_mark), threads_(threads) {
  read_header(is_known);
}

void CsvReader::read_header(const NameTest& is_known) {
  const HeaderChoice choice = choose_header(lines_.block(), is_known);
  if (choice.line == 0 || (choice.known == 0 && choice.unknown < 2)) {
    throw Error(fmt::format("{}:1: the table {}", lines_.name(),
                            trim(lines_.block().text()).empty()
                                ? "is empty"
                                : "has no header with the names of its columns"));
  }
  delimiter_ = choice.delimiter;
  header_ = header_names(lines_.block().line(choice.line), delimiter_);
  while (header_.back().empty()) header_.pop_back();

  for (row_line_ = 1; row_line_ < choice.line; ++row_line_) {
    const std::string_view line = trim(*lines_.next());
    if (line.starts_with('#') || starts_with_ignoring_case(line, "sep=")) continue;
    std::vector<std::string> fields = header_names(line, delimiter_);
    std::erase(fields, "");
    if (fields.size() > 1 && std::all_of(fields.begin(), fields.end(), is_number)) {
      refuse(fmt::format("a row of numbers above the header in line {}", choice.line));
    }
    if (fields.empty()) continue;
    warnings_.push_back(
        fmt::format("{}: skipped as a title: '{}'", place(), printable(line, longest_shown_value)));
  }
  lines_.next();
}

bool CsvReader::next_row() {
  while (const auto line = lines_.next()) {
    row_line_ = lines_.line_number();
    if (is_comment(*line)) continue;
    split_row(*line);
    if (row_->fields.empty() || repeats_header()) continue;
    check_width();
    return true;
  }
  if (is_mark_in_doubt()) refuse_doubtful("no other number tells");
  return false;
}

void CsvReader::Row::parse(std::string_view line, char delimiter, char mark) {
  text = line;
  ending = FieldSplitter(text, delimiter).split(fields);
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  parse_numbers(mark);
}

void CsvReader::Row::parse_numbers(char mark) {
  numbers.resize(fields.size());
  for (std::size_t k = 0; k < fields.size(); ++k) numbers[k] = parse_table_number(fields[k], mark);
  decimal_mark = mark;
}

// From the current line on. One thread reads the next block meanwhile.
void CsvReader::parse_ahead() {
  constexpr std::size_t most_rows = 4096;
  constexpr std::size_t piece_bytes = std::size_t{1} << 16;
  const SourceFile& block = lines_.block();
  const std::size_t first = lines_.line_in_block();
  const std::size_t count = std::min(most_rows, block.line_count() + 1 - first);
  const std::size_t pieces = count * block.text().size() / block.line_count() / piece_bytes + 1;
  if (ahead_.size() < count) ahead_.resize(count);
  share_tasks(1 + pieces, pieces > 1 ? threads_ : 1, [&](std::size_t task) {
    if (task == 0) return lines_.read_ahead();
    for (std::size_t k = (task - 1) * count / pieces; k < task * count / pieces; ++k)
      ahead_[k].parse(block.line(first + k), delimiter_, decimal_mark_);
  });
  first_ahead_ = row_line_;
  end_ahead_ = row_line_ + count;
}

void CsvReader::split_row(std::string_view first_line) {
  if (row_line_ >= end_ahead_) parse_ahead();
  row_ = &ahead_[row_line_ - first_ahead_];
  if (row_->ending == Ending::open_quote) {
    std::string joined(first_line);
    for (std::size_t i = 1; i < most_lines_in_a_row && row_->ending == Ending::open_quote; ++i) {
      const auto line = lines_.next();
      if (!line) break;
      row_->parse(joined.append("\n").append(*line), delimiter_, decimal_mark_);
    }
  }
  if (row_->ending == Ending::open_quote) refuse("a quote is opened and never closed");
  if (row_->ending == Ending::text_after_quote) {
    refuse("text follows a closing quote; write a quote inside quotes twice");
  }
}

// A whole row that starts with "#N/A", or with a label such as "#12", must not vanish.
bool CsvReader::is_comment(std::string_view line) const {
  if (!line.starts_with('#')) return false;
  if (delimiter_ == ' ') return line.size() == 1 || is_space(line[1]);
  return static_cast<std::size_t>(std::count(line.begin(), line.end(), delimiter_)) + 1 <
         header_.size();
}

bool CsvReader::repeats_header() const {
  return std::equal(header_.begin(), header_.end(), row_->fields.begin(), row_->fields.end());
}

void CsvReader::check_width() const {
  if (row_->fields.size() <= header_.size()) return;
  refuse(fmt::format("the row has {} values, but the header has {} names{}", row_->fields.size(),
                     header_.size(),
                     delimiter_ == ',' ? "; a number with a comma in it needs quotes" : ""));
}

std::string_view CsvReader::text(std::size_t column) const {
  return column < row_->fields.size() ? row_->fields[column] : std::string_view();
}

double CsvReader::number(std::size_t column) {
  if (row_->decimal_mark != decimal_mark_) row_->parse_numbers(decimal_mark_);
  if (column >= row_->numbers.size() || !row_->numbers[column]) refuse_number(column);
  const TableNumber& number = *row_->numbers[column];
  if (decimal_mark_ == 0 && number.decimal_mark != 0) note_mark(number, column);
  return number.value;
}

void CsvReader::refuse_number(std::size_t column) const {
  if (trim(text(column)).empty())
    refuse(fmt::format("column '{}' has no value, and none is assumed", header_[column]));
  refuse(fmt::format("'{}' in column '{}' is not a number",
                     printable(text(column), longest_shown_value), header_[column]));
}

// 1,250 is read as 1.25 on trust. The table stands only if its other numbers bear that out.
void CsvReader::note_mark(const TableNumber& number, std::size_t column) {
  const char mark = number.decimal_mark;
  if (!number.ambiguous) {
    (mark == '.' ? has_decimal_point_ : has_decimal_comma_) = true;
  } else if (!doubtful_) {
    doubtful_ = {mark, std::string(trim(text(column))), row_line_};
  }
  if (doubtful_ &&
      (mark != doubtful_->mark || (mark == '.' ? has_decimal_comma_ : has_decimal_point_))) {
    refuse_doubtful("other numbers have the other mark");
  }
  // After 2,698.5 there is no doubt about 101,325.
  if (number.is_grouped_too) decimal_mark_ = mark;
}

void CsvReader::require_empty(std::size_t column) const {
  if (!trim(text(column)).empty())
    refuse(fmt::format("column {} has a value, but no name in the header", column + 1));
}

bool CsvReader::is_mark_in_doubt() const {
  if (!doubtful_ || decimal_mark_ != 0) return false;
  // Where commas part the fields, a point needs no witness.
  return doubtful_->mark == '.' ? !has_decimal_point_ && delimiter_ != ',' : !has_decimal_comma_;
}

void CsvReader::refuse_doubtful(std::string_view reason) const {
  throw Error(fmt::format(
      "{}:{}: the {} in '{}' may mark decimals or thousands, and {}; give --decimal point or "
      "--decimal comma",
      lines_.name(), doubtful_->line, doubtful_->mark == ',' ? "comma" : "point", doubtful_->text,
      reason));
}

std::string CsvReader::place() const { return fmt::format("{}:{}", lines_.name(), row_line_); }

void CsvReader::refuse(std::string_view cause) const {
  throw Error(fmt::format("{}: {}", place(), cause));
}

}  // namespace kindling
