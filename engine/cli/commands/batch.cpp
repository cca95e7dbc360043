// The commands that stream a table of cells through the solver: batch and rates.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <ostream>

#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "cli/output/reaction_report.hpp"
#include "host/statistics.hpp"
#include "mechanism/formula_inputs.hpp"

namespace kindling::cli {
namespace {

using Direction = RatesArguments::Direction;

std::vector<std::string> production_names(const MechanismData& mechanism) {
  std::vector<std::string> names(mechanism.species.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string& name = mechanism.species[i].name;
    names[i] = name == "status" ? species_column(mechanism, i) : name;
  }
  return names;
}

Statistics find_reaction_rates(Solver& solver, const Cells& cells, Table<double> rates,
                               Direction direction) {
  std::vector<double> other(cells.count * rates.cell_stride + 1);
  const Table<double> others{other.data(), rates.cell_stride};
  const bool is_reverse = direction == Direction::reverse;
  const Statistics done =
      solver.reaction_rates(cells, is_reverse ? others : rates, is_reverse ? rates : others);
  for (std::size_t i = 0; direction == Direction::net && i < other.size(); ++i)
    rates.data[i] -= other[i];
  return done;
}

void check_start(const BatchArguments& arguments, const CellLayout& layout) {
  if (!arguments.start_s) return;
  if (layout.input_slots.contains("start_time"))
    throw Error("the table has a start_time, so --start has no use");
  const auto is_time = [](const Parameter& parameter) {
    return parameter_key(parameter.name) == "TIME";
  };
  const bool reads_time = std::ranges::any_of(layout.formulas->parameters, is_time) &&
                          std::ranges::none_of(layout.parameters, [](const TableColumn& given) {
                            return parameter_key(given.name) == "TIME";
                          });
  if (arguments.cells.forcing.empty() && !layout.input_slots.contains("date") && !reads_time)
    throw Error(
        "--start sets the clock of --forcing, of a date and of TIME, and nothing here reads it");
}

void print_speed(const Statistics& statistics, const Console& console) {
  if (!console.is_terminal) return;
  console.err << fmt::format("{} cells in {:.3g} s: {:.0f} cells/s ({}, {} lanes, {} threads)\n",
                             statistics.cells, statistics.seconds, cells_per_second(statistics),
                             isa_name(statistics.isa), statistics.lanes, statistics.threads);
}

}  // namespace

Question make_question(const BatchArguments& arguments, const Mechanism& /*mechanism*/) {
  return [dt_s = arguments.dt_s.value_or(0)](Solver& solver, const Cells& cells, Answers&) {
    return solver.advance(cells, dt_s);
  };
}

ExitStatus execute(const BatchArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs(
      {arguments.out, arguments.solver.stats, arguments.plot, arguments.analysis.budget,
       arguments.analysis.sensitivity, arguments.cells.forcing, arguments.cells.path, true},
      mechanism, console);
  TablePass pass(arguments.cells, arguments.solver, mechanism, console, ranks.count);
  check_time_step(arguments.dt_s, pass.reader(), console);
  check_start(arguments, pass.layout());
  const Ask advance = ranks.make_solver(mechanism, pass.options());
  Answers none;
  CsvWriter out(outputs.out(), pass.threads());
  write_header(pass.layout(), out);
  Analysis analysis(arguments.analysis, mechanism, pass.layout(), pass.threads());
  if (outputs.wants_plot() && !analysis.ranking.is_wanted())
    throw Error("--plot draws what --of names");

  // Each block goes through all the rounds while it is in memory.
  std::vector<Statistics> rounds(arguments.repeat);
  const double start_s = arguments.start_s.value_or(0);
  pass.rounds = static_cast<double>(rounds.size());
  pass.for_each_block(analysis.numbers_per_cell(), [&](CellBlock& block) {
    pass.round = 0;
    Cells cells;
    for (Statistics& round : rounds) {
      cells = pass.working_copy();
      if (!cells.start_s && (arguments.start_s || !cells.forcing.empty()))
        cells.start_s = {&start_s, 0};
      analysis.prepare(cells, pass.is_whole(), pass.forced());
      accumulate(round, advance(cells, none));
      ++pass.round;
    }
    block.write_rows(out);
    analysis.write(cells, &block, pass.cells_before(), outputs);
  });

  const Statistics& fastest = *std::ranges::min_element(rounds, {}, &Statistics::seconds);
  outputs.commit(fastest, [&] { return analysis.ranking.plot(); });
  analysis.ranking.print(outputs.screen());
  const ExitStatus status = pass.report_failures();
  print_speed(fastest, console);
  return status;
}

Question make_question(const RatesArguments& arguments, const Mechanism& mechanism) {
  return [&arguments, mechanism](Solver& solver, const Cells& cells, Answers& rates) {
    if (!arguments.per_reaction)
      return solver.production_rates(cells,
                                     rates.make_table(cells.count, mechanism.species_count()));
    return find_reaction_rates(solver, cells,
                               rates.make_table(cells.count, mechanism.reaction_count()),
                               arguments.direction);
  };
}

ExitStatus execute(const RatesArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  const MechanismData& data = MechanismAccess::data(mechanism);
  Outputs outputs =
      open_outputs({.out = arguments.out, .cells = arguments.cells.path}, mechanism, console);
  TablePass pass(arguments.cells, arguments.solver, mechanism, console, ranks.count);
  const Ask evaluate = ranks.make_solver(mechanism, pass.options());
  const std::vector<std::string> names =
      arguments.per_reaction ? reaction_names(data) : production_names(data);
  CellResults table(outputs.out(), pass.layout(), names, pass.threads());
  Answers rates;
  pass.for_each_block(names.size(), [&](CellBlock& block) {
    const Cells cells = pass.working_copy();
    evaluate(cells, rates);
    table.write(&block, cells.count, cells.status,
                [&](std::size_t cell, CsvWriter& out) { out.numbers(rates[cell]); });
  });
  outputs.commit();
  return pass.report_failures();
}

}  // namespace kindling::cli
