// A call of a solver, in a form that lets its cells be shared among ranks. It needs no MPI.
#pragma once

#include <kindling/solver.hpp>

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace kindling {

// The numbers that a call gives for each cell beside the arrays of Cells. Rows may differ in
// length.
class Answers {
 public:
  // Replaces all rows by zeros.
  Table<double> make_table(std::size_t cells, std::size_t width) {
    numbers_.assign((cells + 1) * width + 1, 0);  // even no cells need columns
    rows_.resize(cells);
    for (std::size_t cell = 0; cell < cells; ++cell) rows_[cell] = {cell * width, width};
    return cell_major(numbers_.data(), width);
  }
  void set_row(std::size_t cell, std::span<const double> row) {
    if (row.size() != rows_[cell].size) {
      rows_[cell] = {numbers_.size(), row.size()};
      numbers_.resize(numbers_.size() + row.size());
    }
    std::ranges::copy(row, numbers_.data() + rows_[cell].first);
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::span<const double> operator[](std::size_t cell) const {
    return std::span(numbers_).subspan(rows_[cell].first, rows_[cell].size);
  }

 private:
  struct Row {
    std::size_t first = 0;
    std::size_t size = 0;
  };

  std::vector<double> numbers_;
  std::vector<Row> rows_;
};

// It reads nothing of a cell but what Cells has, and heeds the mask. It need not give answers.
using Question = std::function<Statistics(Solver&, const Cells&, Answers&)>;

}  // namespace kindling
