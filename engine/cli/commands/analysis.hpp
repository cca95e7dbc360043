// The tables that go beside a command's own: budgets and sensitivities.
#pragma once

#include <kindling/cells.hpp>

#include "cli/output/outputs.hpp"
#include "cli/output/reaction_report.hpp"
#include "host/forcing.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {

// A table with a block's kept columns, some numbers for each cell, and a status.
class CellResults {
 public:
  using WriteNumbers = std::function<void(std::size_t cell, CsvWriter&)>;

  CellResults(OutputFile& file, const CellLayout& layout, const std::vector<std::string>& names,
              int threads);

  // `block` may be null if there are no kept columns. Numbers are NaN where the status is not ok.
  void write(const CellBlock* block, std::size_t count, Column<Status> statuses,
             const WriteNumbers& write_numbers);

 private:
  CsvWriter out_;
  std::size_t width_;
};

// The columns of a table of budgets: the reactions, and the species of each term that the cells
// have.
class BudgetColumns {
 public:
  BudgetColumns(const MechanismData& mechanism, const Cells& cells,
                std::span<const ForcedInput> forced);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool has_exchange() const { return !items_.empty(); }
  void write(std::span<const double> progress, std::span<const double> exchange,
             CsvWriter& out) const;

 private:
  std::vector<std::string> names_;
  std::vector<std::size_t> items_;  // of the exchange
};

// The columns of a table of sensitivities, among the items of the library's rows.
class SensitivityColumns {
 public:
  // A species has one if some of these cells have it, or if more cells may follow.
  SensitivityColumns(const MechanismData& mechanism, const Cells& cells, bool are_all);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  void write(std::span<const double> row, CsvWriter& out) const;

 private:
  std::vector<std::string> names_;
  std::vector<std::size_t> items_;
};

// The arrays for one block of cells after another, and what is shown of them at the end.
class Analysis {
 public:
  Analysis(const AnalysisArguments& arguments, const Mechanism& mechanism, const CellLayout& layout,
           int threads, const char* result = nullptr);

  [[nodiscard]] std::size_t numbers_per_cell() const;
  // Before the call. A budget needs to know the inputs that follow a series in any cell.
  void prepare(Cells& cells, bool are_all, std::span<const ForcedInput> forced = {});
  // After it: a row for each cell, of which `first` came before.
  void write(const Cells& cells, const CellBlock* block, std::size_t first, Outputs& outputs);
  // After prepare(), if there are budgets or sensitivities.
  [[nodiscard]] BudgetColumns& budget_columns() { return *budget_columns_; }
  [[nodiscard]] SensitivityColumns& columns() { return *columns_; }

  ReactionRanking ranking;

 private:
  const AnalysisArguments& arguments_;
  const MechanismData& mechanism_;
  const CellLayout& layout_;
  int threads_;
  std::string of_;
  std::vector<double> budgets_;
  std::vector<double> exchanges_;
  std::vector<double> sensitivities_;
  std::vector<Status> statuses_;
  std::optional<BudgetColumns> budget_columns_;
  std::optional<SensitivityColumns> columns_;
  std::optional<CellResults> budget_table_;
  std::optional<CellResults> sensitivity_table_;
};

}  // namespace kindling::cli
