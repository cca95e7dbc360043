// Cells on their way from one table to another, a block at a time.
#pragma once

#include <kindling/cells.hpp>

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tables/cell_layout.hpp"
#include "tables/csv_reader.hpp"
#include "tables/csv_writer.hpp"

namespace kindling {

using Massless = std::span<const std::size_t>;  // as in TableOptions

// In place and keeping the sum, so that a wrong sum is neither hidden nor made.
void mole_to_mass_fractions(std::span<double> fractions, std::span<const double> weights,
                            Massless massless = {});
void mass_to_mole_fractions(std::span<double> fractions, std::span<const double> weights,
                            Massless massless = {});

// Consecutive rows of a table. The solver works on a copy, so they stay as they were read.
class CellBlock {
 public:
  explicit CellBlock(const CellLayout& layout) : layout_(layout) {}

  void clear();
  // A cell with the layout's defaults, for the caller to fill before adding the next.
  std::span<double> add_cell(std::size_t line = 0);
  void add_text(std::string_view text);

  // A fresh copy of the rows with the settings applied, in mass fractions. It lasts until the next
  // call, and write_rows reports what became of it.
  Cells working_copy();
  // Of that copy.
  Column<double> column(std::size_t slot) {
    return {&working_[slot], static_cast<std::ptrdiff_t>(layout_.width())};
  }
  // A cell that failed is written as it was read.
  void write_rows(CsvWriter& table);
  // The cell as it was read, in the table's own columns but for the status.
  void write_conditions(std::size_t cell, CsvWriter& out);

  [[nodiscard]] const CellLayout& layout() const { return layout_; }
  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t line(std::size_t cell) const { return lines_[cell]; }
  [[nodiscard]] Status status(std::size_t cell) const { return statuses_[cell]; }
  // From 1, or 0 if no rate is to blame.
  [[nodiscard]] std::int32_t failed_reaction(std::size_t cell) const {
    return failed_reactions_[cell];
  }
  [[nodiscard]] std::span<const std::string> texts(std::size_t cell) const;

 private:
  Cells view_of_copy();
  [[nodiscard]] std::span<double> row(std::vector<double>& values, std::size_t cell) const;

  const CellLayout& layout_;
  std::vector<double> input_;
  std::vector<double> working_;
  std::vector<std::string> texts_;
  std::size_t text_bytes_ = 0;
  std::vector<std::size_t> lines_;
  std::vector<Status> statuses_;
  std::vector<std::int32_t> failed_reactions_;
  std::vector<NamedColumn> parameters_;
  std::vector<const double*> multipliers_;
};

void write_header(const CellLayout& layout, CsvWriter& out);
void write_condition_names(const CellLayout& layout, CsvWriter& out);
// T and P, for a gas, and the species.
std::vector<std::string> state_names(const MechanismData& mechanism, std::string_view prefix);

class CellReader {
 public:
  // Reads as far as the header. Every fault is an Error that names the file and the line.
  CellReader(const std::filesystem::path& path, const MechanismData& mechanism,
             const TableOptions& options);

  // Refills the block with up to `most_cells` rows, or fewer where they would take much memory.
  // False once the table has ended, which may leave the block empty.
  bool read(CellBlock& block, std::size_t most_cells);
  // For a caller that stops early: later rows may be needed to confirm the decimal mark.
  void skip_until_numbers_are_certain();

  [[nodiscard]] const CellLayout& layout() const { return layout_; }
  [[nodiscard]] const CsvReader& csv() const { return csv_; }

 private:
  void read_row(CellBlock& block);
  void premix(std::span<double> values);

  const MechanismData& mechanism_;
  const TableOptions& options_;
  ColumnCatalogue catalogue_;
  CsvReader csv_;
  CellLayout layout_;
};

}  // namespace kindling
