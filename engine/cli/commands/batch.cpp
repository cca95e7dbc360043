// The commands that stream a table of cells through the solver: batch and rates.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <limits>
#include <ostream>

#include "cli/commands/commands.hpp"
#include "cli/commands/ranks.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/report.hpp"
#include "formats/gas/notation.hpp"
#include "host/statistics.hpp"
#include "solver/mechanism_access.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {
namespace {

using Direction = RatesArguments::Direction;

constexpr std::size_t most_rates_held = std::size_t{1} << 20;

// A table on its way to the output, with the progress and the failures so far.
class TablePass {
 public:
  TablePass(const TableArguments& table, const Mechanism& mechanism, OutputFile& out,
            const Console& console)
      : console_(console),
        reader_(table.path, MechanismAccess::data(mechanism), table.options),
        block_(reader_.layout()),
        writer_(out),
        progress_(console) {
    warn(reader_.csv().warnings(), console);
  }

  [[nodiscard]] const CellReader& reader() const { return reader_; }
  CsvWriter& writer() { return writer_; }

  // Even an empty table makes one block, so that the solver checks its arguments.
  template <class Work>
  void for_each_block(std::size_t most_cells, const Work& work) {
    for (bool more = true; more;) {
      more = reader_.read(block_, most_cells);
      work(block_);
      failures_.count(block_);
      show_progress(1);
      cells_before_ += block_.size();
      fraction_before_ = reader_.csv().lines().fraction_read().value_or(0);
    }
  }

  void show_progress(double share_of_block) {
    std::optional<double> fraction = reader_.csv().lines().fraction_read();
    if (fraction) fraction = fraction_before_ + share_of_block * (*fraction - fraction_before_);
    const double cells = share_of_block * static_cast<double>(block_.size());
    progress_.update(cells_before_ + static_cast<std::size_t>(cells), "cells", fraction);
  }

  ExitStatus finish(Outputs& outputs, const Statistics& statistics = {}) {
    progress_.erase();
    outputs.commit(statistics);
    return failures_.report(reader_.csv().lines().name(), console_);
  }

 private:
  const Console& console_;
  CellReader reader_;
  CellBlock block_;
  CsvWriter writer_;
  ProgressLine progress_;
  FailureTally failures_;
  std::size_t cells_before_ = 0;
  double fraction_before_ = 0;
};

std::vector<std::string> rate_names(const MechanismData& mechanism, bool per_reaction) {
  std::vector<std::string> names(per_reaction ? mechanism.reactions.size()
                                              : mechanism.species.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (per_reaction) {
      names[i] =
          fmt::format("{}: {}", i + 1, gas::spell_equation(mechanism, mechanism.reactions[i]));
    } else {
      const std::string& name = mechanism.species[i].name;
      names[i] = name == "status" ? species_column(mechanism, i) : name;
    }
  }
  return names;
}

// `width` to a cell.
std::vector<double> evaluate_rates(Solver& solver, const Cells& cells, std::size_t width,
                                   const RatesArguments& arguments) {
  const auto stride = static_cast<std::ptrdiff_t>(width);
  std::vector<double> rates(std::max<std::size_t>(cells.count * width, 1));
  if (!arguments.per_reaction) {
    solver.production_rates(cells, {rates.data(), stride});
    return rates;
  }
  std::vector<double> reverse(rates.size());
  solver.reaction_rates(cells, {rates.data(), stride}, {reverse.data(), stride});
  if (arguments.direction == Direction::reverse) return reverse;
  if (arguments.direction == Direction::net) {
    for (std::size_t i = 0; i < rates.size(); ++i) rates[i] -= reverse[i];
  }
  return rates;
}

ExitStatus advance_table(const BatchArguments& arguments, const Console& console,
                         const MakeAdvance& make_advance) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out,
                                  .stats = arguments.solver.stats,
                                  .cells = arguments.cells.path,
                                  .out_may_be_cells = true},
                                 mechanism, console);
  TablePass pass(arguments.cells, mechanism, outputs.out(), console);
  check_time_step(arguments.dt_s, pass.reader(), console);

  std::size_t round = 0;
  Cells cells;
  Options options = solver_options(arguments.solver, mechanism, pass.reader().layout());
  options.progress = [&](std::size_t done) {
    const std::size_t all = std::max<std::size_t>(cells.count, 1) * arguments.repeat;
    pass.show_progress(static_cast<double>(round * cells.count + done) / static_cast<double>(all));
    return true;
  };
  const Advance advance = make_advance(mechanism, options);

  // Each block goes through all the rounds while it is in memory.
  std::vector<Statistics> rounds(arguments.repeat);
  write_header(pass.reader().layout(), pass.writer());
  pass.for_each_block(std::numeric_limits<std::size_t>::max(), [&](CellBlock& block) {
    for (round = 0; round < rounds.size(); ++round) {
      cells = block.working_copy();
      accumulate(rounds[round], advance(cells, arguments.dt_s.value_or(0)));
    }
    block.write_rows(pass.writer());
  });

  const Statistics& fastest = *std::ranges::min_element(rounds, {}, &Statistics::seconds);
  const ExitStatus status = pass.finish(outputs, fastest);
  if (console.is_terminal) {
    console.err << fmt::format("{} cells in {:.3g} s: {:.0f} cells/s ({}, {} lanes, {} threads)\n",
                               fastest.cells, fastest.seconds, cells_per_second(fastest),
                               isa_name(fastest.isa), fastest.lanes, fastest.threads);
  }
  return status;
}

}  // namespace

ExitStatus execute(const BatchArguments& arguments, const Console& console) {
  return run_on_ranks(arguments, console, [&](const MakeAdvance& make_advance) {
    return advance_table(arguments, console, make_advance);
  });
}

ExitStatus execute(const RatesArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs =
      open_outputs({.out = arguments.out, .cells = arguments.cells.path}, mechanism, console);
  TablePass pass(arguments.cells, mechanism, outputs.out(), console);
  Solver solver(mechanism, solver_options(arguments.solver, mechanism, pass.reader().layout()));

  CsvWriter& out = pass.writer();
  for (const TableColumn& column : pass.reader().layout().columns) {
    if (column.kind == TableColumn::Kind::text) out.text(column.name);
  }
  const auto names = rate_names(MechanismAccess::data(mechanism), arguments.per_reaction);
  for (const std::string& name : names) out.text(name);
  out.text("status");
  out.end_row();

  const std::size_t width = names.size();
  pass.for_each_block(1 + most_rates_held / (width + 1), [&](CellBlock& block) {
    const auto rates = evaluate_rates(solver, block.working_copy(), width, arguments);
    for (std::size_t cell = 0; cell < block.size(); ++cell) {
      for (const std::string& text : block.texts(cell)) out.text(text);
      out.numbers(std::span(rates).subspan(cell * width, width));
      out.text(status_name(block.status(cell)));
      out.end_row();
    }
  });
  return pass.finish(outputs);
}

}  // namespace kindling::cli
