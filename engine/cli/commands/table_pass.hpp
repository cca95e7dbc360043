// A table of cells on its way through a command, with the progress and the failures so far.
#pragma once

#include "cli/commands/setup.hpp"
#include "cli/output/report.hpp"
#include "driver/team.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::cli {

class TablePass {
 public:
  TablePass(const TableArguments& table, const SolverArguments& solver, const Mechanism& mechanism,
            const Console& console, std::size_t ranks = 1)
      : console_(console),
        workers_(ranks *
                 (solver.options.threads > 0 ? solver.options.threads : usual_thread_count())),
        forcing_(read_forcing(table, solver.options, mechanism, console)),
        table_options_(table_options(table.options, solver, mechanism, forcing_)),
        reader_(table.path, MechanismAccess::data(mechanism), table_options_),
        block_(reader_.layout()),
        options_(solver_options(solver, mechanism, reader_.layout())),
        progress_(console),
        failures_(MechanismAccess::data(mechanism)) {
    warn(reader_.csv().warnings(), console);
    options_.progress = [this](std::size_t begun) {
      show_progress((round + static_cast<double>(begun) /
                                 static_cast<double>(std::max<std::size_t>(block_.size(), 1))) /
                    rounds);
      return true;
    };
  }

  [[nodiscard]] const CellReader& reader() const { return reader_; }
  [[nodiscard]] std::span<const ForcedInput> forced() const { return forcing_.inputs(); }
  [[nodiscard]] const CellLayout& layout() const { return reader_.layout(); }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] int threads() const { return table_options_.threads; }
  [[nodiscard]] bool is_whole() const { return is_whole_; }  // the block is all of the table
  [[nodiscard]] std::size_t cells_before() const { return cells_before_; }

  // Refuses a table that has a column of these results' names.
  void reserve_names(std::initializer_list<std::string_view> results) const {
    for (const TableColumn& column : layout().columns) {
      if (std::ranges::count(results, column.name) > 0)
        reader_.csv().refuse("the result is called " + column.name + ", so rename that column");
    }
  }

  // Even an empty table makes one block, so that the solver checks its arguments. A block has fewer
  // cells if each has many results. Without any it just keeps all threads busy, since fresh memory
  // costs as much as a short step.
  template <class Work>
  void for_each_block(std::size_t results_per_cell, const Work& work) {
    constexpr std::size_t most_results = std::size_t{1} << 22;
    constexpr std::size_t least_cells = 64;
    constexpr std::size_t cells_per_thread = 4096;
    const std::size_t most_cells = results_per_cell == 0
                                       ? cells_per_thread * workers_
                                       : least_cells + most_results / results_per_cell;
    for (bool more = true; more;) {
      more = reader_.read(block_, most_cells);
      is_whole_ = !more && cells_before_ == 0;
      series_ = forcing_.series(cells_before_, block_.size());
      work(block_);
      failures_.count(block_);
      show_progress(1);
      cells_before_ += block_.size();
      fraction_before_ = reader_.csv().lines().fraction_read().value_or(0);
    }
    forcing_.check_cells(cells_before_);
    progress_.erase();
  }

  // A fresh copy of the block's cells, with their series.
  Cells working_copy() {
    Cells cells = block_.working_copy();
    cells.forcing = series_;
    return cells;
  }

  [[nodiscard]] ExitStatus report_failures() const {
    return failures_.report(reader_.csv().lines().name(), console_);
  }

  // For the progress line, where each block is solved several times.
  double round = 0;
  double rounds = 1;

 private:
  void show_progress(double share_of_block) {
    std::optional<double> fraction = reader_.csv().lines().fraction_read();
    if (fraction) fraction = fraction_before_ + share_of_block * (*fraction - fraction_before_);
    const double cells = share_of_block * static_cast<double>(block_.size());
    progress_.update(cells_before_ + static_cast<std::size_t>(cells), "cells", fraction);
  }

  const Console& console_;
  std::size_t workers_;
  ForcingTables forcing_;
  TableOptions table_options_;
  CellReader reader_;
  CellBlock block_;
  std::vector<Series> series_;
  Options options_;
  ProgressLine progress_;
  FailureTally failures_;
  std::size_t cells_before_ = 0;
  double fraction_before_ = 0;
  bool is_whole_ = false;
};

}  // namespace kindling::cli
