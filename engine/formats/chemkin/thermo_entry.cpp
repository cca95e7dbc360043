// Columns are counted from 1 here, as in the Chemkin manual and NASA TP-2002-211556.
#include "formats/chemkin/thermo_entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

// A line with one byte for each column.
class Card {
 public:
  Card(std::string_view text, std::size_t tab_width) {
    for (const char c : text) {
      if (c == '\t') {
        text_.append(tab_width - text_.size() % tab_width, ' ');
      } else if ((c & 0xC0) != 0x80) {  // not the tail of a UTF-8 character
        text_ += (c & 0x80) != 0 ? '?' : c;
      }
    }
  }

  [[nodiscard]] std::size_t width() const { return text_.size(); }
  [[nodiscard]] std::string_view columns(std::size_t first, std::size_t last) const {
    if (first > text_.size()) return {};
    return trim(std::string_view(text_).substr(first - 1, last - first + 1));
  }
  [[nodiscard]] double number(std::size_t first, std::size_t last, std::string_view what) const {
    const auto value = parse_fortran_number(columns(first, last));
    if (value) return *value;
    throw Fault(fmt::format("expected {} in columns {} to {}, but found '{}'", what, first, last,
                            columns(first, last)));
  }

 private:
  std::string text_;
};

// Editors indent lines and turn blanks into tabs. The 1 in column 80 shows how to undo that.
Card aligned_header(std::string_view text) {
  for (const std::string_view shifted : {trim(text), text}) {
    for (const std::size_t tab_width : {8U, 4U, 1U}) {
      Card card(shifted, tab_width);
      if (card.columns(80, 81) == "1" || card.columns(80, 81) == "1&") return card;
    }
  }
  return {text, 8};
}

bool is_symbol(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_letter);
}

// Fields of a two-letter symbol and a count. Unused ones hold blanks, zeros or a stray letter.
void read_composition(const Card& card, std::size_t first, std::size_t fields, std::size_t width,
                      std::vector<gas::NamedAmount>& composition) {
  for (std::size_t column = first; column < first + fields * width; column += width) {
    const std::string_view symbol = card.columns(column, column + 1);
    const auto count = parse_number(card.columns(column + 2, column + width - 1));
    if (!is_symbol(symbol) && symbol.find_first_of("123456789") != std::string_view::npos) {
      throw Fault(fmt::format(
          "the composition is out of its columns: {} and {} hold '{}', which is not an element",
          column, column + 1, symbol));
    }
    if (is_symbol(symbol) && count.value_or(0) != 0) {
      composition.push_back({std::string(symbol), *count});
    }
  }
}

// Numbers that need no blank before a minus sign, wherever they stand on the line.
std::vector<double> scan_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (std::string_view field : split_fields(text)) {
    if (const auto whole = parse_fortran_number(field)) {
      numbers.push_back(*whole);
      continue;
    }
    while (!field.empty()) {
      const auto number = take_number(field);
      if (!number || !(field.empty() || field.front() == '-' || field.front() == '+'))
        return numbers;
      numbers.push_back(*number);
    }
  }
  return numbers;
}

std::optional<std::vector<double>> fixed_numbers(const Card& card, std::size_t count,
                                                 std::size_t width) {
  std::vector<double> numbers;
  for (std::size_t end = width; numbers.size() < count; end += width) {
    const auto number = parse_fortran_number(card.columns(end - width + 1, end));
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  // A number that runs one digit past its field would lose the end of its exponent.
  const std::size_t end = count * width;
  const bool spills = !card.columns(end, end).empty() &&
                      card.columns(end + 1, end + 1).size() == 1 &&
                      card.columns(end + 2, end + 2).empty();
  return spills ? std::nullopt : std::optional(numbers);
}

// The first `count` numbers of a line: from their columns, or else in free format.
std::vector<double> read_coefficients(const Line& line, std::size_t count, std::size_t width) {
  if (auto numbers = fixed_numbers(Card(line.text, 8), count, width)) return *numbers;
  std::vector<double> numbers = scan_numbers(line.text);
  // The line's own number, at its end, must not stand in for a missing coefficient.
  if (const std::string_view last = split_words(line.text).back();
      numbers.size() == count && last.size() == 1 && last != "0") {
    numbers.pop_back();
  }
  if (numbers.size() < count) {
    throw Fault(line.where, fmt::format("expected {} thermo coefficients, {} columns wide, but "
                                        "could read only {}",
                                        count, width, numbers.size()));
  }
  numbers.resize(count);
  return numbers;
}

// Hands out an entry's lines in turn.
class LineCursor {
 public:
  explicit LineCursor(std::span<const Line> lines) : lines_(lines) {}

  [[nodiscard]] std::string_view peek() const { return lines_.empty() ? "" : lines_.front().text; }
  const Line& next() {
    if (lines_.empty()) throw Fault("the thermo entry is cut short");
    const Line& line = lines_.front();
    lines_ = lines_.subspan(1);
    return line;
  }

 private:
  std::span<const Line> lines_;
};

// After a header that ends in &: symbols and counts in free format, which replace the header's.
std::vector<gas::NamedAmount> read_continued_composition(LineCursor& lines) {
  std::vector<gas::NamedAmount> composition;
  for (bool continues = true; continues;) {
    const Line& line = lines.next();
    continues = line.text.ends_with('&');
    std::string_view rest = line.text.substr(0, line.text.size() - (continues ? 1 : 0));
    // In fields of five columns, a symbol follows the count before it without a blank.
    while (!(rest = trim(rest)).empty()) {
      const std::string symbol(rest.begin(), std::ranges::find_if_not(rest, is_letter));
      rest = trim(rest.substr(symbol.size()));
      const std::string_view digits = rest.substr(0, rest.find_first_not_of("-.0123456789"));
      rest.remove_prefix(digits.size());
      const auto count = parse_number(digits);
      if (!count || (symbol.empty() && *count != 0))
        throw Fault(line.where, "expected elements, each followed by its count");
      if (*count != 0) composition.push_back({symbol, *count});
    }
  }
  return composition;
}

bool has_fifth_element(const Card& header) {
  return is_symbol(header.columns(74, 75)) && parse_number(header.columns(76, 78));
}

std::vector<gas::NamedAmount> read_header_composition(const Card& header) {
  std::vector<gas::NamedAmount> composition;
  read_composition(header, 25, 4, 5, composition);
  if (has_fifth_element(header)) read_composition(header, 74, 1, 5, composition);
  // Counts too large for three columns follow the line's number, in fields of ten.
  for (std::size_t column = 81; column < header.width(); column += 10) {
    const std::string symbol(header.columns(column, column + 1));
    const auto count = parse_number(header.columns(column + 2, column + 9));
    if (!is_symbol(symbol) || count.value_or(0) == 0) break;
    std::erase_if(composition, [&](const auto& atoms) { return atoms.name == symbol; });
    composition.push_back({symbol, *count});
  }
  return composition;
}

double read_seam_K(const Card& header, const Thermo& range, double default_seam_K, Location where,
                   Diagnostics& diagnostics) {
  const std::string_view field = header.columns(66, has_fifth_element(header) ? 73 : 75);
  if (field.empty()) return default_seam_K;
  if (const auto seam_K = parse_fortran_number(field))
    return *seam_K > 0 ? *seam_K : default_seam_K;
  std::string_view rest = field;
  const double leading = take_number(rest).value_or(0);
  const bool is_inside = range.bounds_K.front() < leading && leading < range.bounds_K.back();
  const double seam_K = is_inside ? leading : default_seam_K;
  diagnostics.warning(where,
                      fmt::format("the middle temperature '{}' is taken as {:g} K", field, seam_K));
  return seam_K;
}

// An entry with one range has its seam at an end, and repeats its fit or fills one with zeros.
void set_fits(Thermo& thermo, const ThermoFit& low, const ThermoFit& high, double seam_K,
              Location where, Diagnostics& diagnostics) {
  const bool seam_is_inside = thermo.bounds_K.front() < seam_K && seam_K < thermo.bounds_K.back();
  if (!seam_is_inside && (low == high || low == ThermoFit{} || high == ThermoFit{})) {
    thermo.fits = {low == ThermoFit{} ? high : low};
    return;
  }
  if (!seam_is_inside) {
    diagnostics.warning(where, fmt::format("the middle temperature, {:g} K, is not inside the "
                                           "entry's range, but still parts its two fits",
                                           seam_K));
  }
  thermo.bounds_K.insert(thermo.bounds_K.begin() + 1, seam_K);
  thermo.fits = {low, high};
}

bool lists_ranges(std::string_view text) {
  return equals_ignoring_case(take_word(text), "TEMP") && parse_number(take_word(text));
}

// TEMP and the ranges' ends, ascending. Then two lines for each range, from the hottest down.
void read_ranges(LineCursor& lines, Thermo& thermo) {
  std::string_view ends = lines.next().text;
  take_word(ends);
  thermo.bounds_K = parse_numbers(ends);
  if (thermo.bounds_K.size() < 2) throw Fault("TEMP needs the ends of at least one range");
  thermo.fits.resize(thermo.bounds_K.size() - 1);
  for (std::size_t k = thermo.fits.size(); k-- > 0;) {
    const std::vector<double> a = read_coefficients(lines.next(), 5, 15);
    const std::vector<double> b = read_coefficients(lines.next(), 2, 15);
    thermo.fits[k] = {0, 0, a[0], a[1], a[2], a[3], a[4], b[0], b[1]};
  }
}

ThermoEntry read_nasa7(LineCursor lines, double default_seam_K, Diagnostics& diagnostics) {
  const Line& first = lines.next();
  const Card header = aligned_header(first.text);
  ThermoEntry entry;
  entry.composition = first.text.ends_with('&') ? read_continued_composition(lines)
                                                : read_header_composition(header);
  if (entry.composition.empty()) throw Fault("expected a composition in columns 25 to 44");
  if (lists_ranges(lines.peek())) {
    read_ranges(lines, entry.thermo);
    return entry;
  }
  entry.thermo.bounds_K = {header.number(46, 55, "the lowest temperature"),
                           header.number(56, 65, "the highest temperature")};
  std::vector<double> a;
  for (const std::size_t count : {5U, 5U, 4U}) {
    const std::vector<double> row = read_coefficients(lines.next(), count, 15);
    a.insert(a.end(), row.begin(), row.end());
  }
  const ThermoFit high{0, 0, a[0], a[1], a[2], a[3], a[4], a[5], a[6]};
  const ThermoFit low{0, 0, a[7], a[8], a[9], a[10], a[11], a[12], a[13]};
  const double seam_K = read_seam_K(header, entry.thermo, default_seam_K, first.where, diagnostics);
  set_fits(entry.thermo, low, high, seam_K, first.where, diagnostics);
  return entry;
}

void read_nasa9_interval(LineCursor& lines, Thermo& thermo) {
  const Line& range = lines.next();
  const Card card(range.text, 8);
  const auto low_K = parse_number(card.columns(1, 11));
  const auto high_K = parse_number(card.columns(12, 22));
  if (!low_K || !high_K) throw Fault(range.where, "expected two temperatures in columns 1 to 22");
  const std::vector<double> powers = scan_numbers(card.columns(24, 58));
  if (!powers.empty() && powers != std::vector<double>{-2, -1, 0, 1, 2, 3, 4}) {
    throw Fault(range.where, "only the powers of T from -2 to 4 are supported");
  }
  if (thermo.fits.empty()) thermo.bounds_K.push_back(*low_K);
  if (!(std::abs(*low_K - thermo.bounds_K.back()) < 0.01)) {
    throw Fault(range.where, "the interval does not start where the one before it ends");
  }
  thermo.bounds_K.push_back(*high_K);

  const std::vector<double> a = read_coefficients(lines.next(), 5, 16);
  const Line& last = lines.next();  // its third field is blank or zero
  const std::vector<double> b = read_coefficients(last, 2, 16);
  const std::size_t fourth_field = std::min<std::size_t>(48, last.text.size() - 1);
  const std::vector<double> c =
      read_coefficients({last.text.substr(fourth_field), last.where}, 2, 16);
  thermo.fits.push_back({a[0], a[1], a[2], a[3], a[4], b[0], b[1], c[0], c[1]});
}

// The count of intervals that opens the second line of a NASA-9 entry.
std::optional<int> nasa9_interval_count(std::string_view text) {
  const std::string_view word = take_word(text);
  if (word.size() != 1 || !is_digit(word[0])) return std::nullopt;
  return word[0] - '0';
}

ThermoEntry read_nasa9(LineCursor lines, int intervals) {
  lines.next();
  ThermoEntry entry{.thermo = {.upper_fit_owns_seam = true}};
  read_composition(Card(lines.next().text, 8), 11, 5, 8, entry.composition);
  if (entry.composition.empty())
    throw Fault("expected a composition in columns 11 to 50 of the next line");
  if (intervals == 0) throw Fault("the entry has no temperature intervals");
  for (int i = 0; i < intervals; ++i) read_nasa9_interval(lines, entry.thermo);
  return entry;
}

}  // namespace

bool starts_thermo_entry(std::span<const Line> lines) {
  if (lines.size() < 2) return false;
  // Only its start, since the next field may run on from this one's exponent.
  std::string_view next = trim(lines[1].text).substr(0, 6);
  return lines[0].text.ends_with('&') || take_number(next) || lists_ranges(lines[1].text);
}

ThermoEntry read_thermo_entry(std::span<const Line> lines, double default_seam_K,
                              Diagnostics& diagnostics) {
  if (const auto intervals = nasa9_interval_count(lines[1].text)) {
    return read_nasa9(LineCursor(lines), *intervals);
  }
  return read_nasa7(LineCursor(lines), default_seam_K, diagnostics);
}

}  // namespace kindling::chemkin
