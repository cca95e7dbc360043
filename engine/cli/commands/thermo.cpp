// The commands that need a gas's thermodynamics alone: thermo, equilibrium and shock.
#include <kindling/error.hpp>

#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "host/cell_fields.hpp"

namespace kindling::cli {
namespace {

Mechanism load_gas(const MechanismArguments& arguments, const Console& console) {
  Mechanism mechanism = load(arguments, console);
  if (!mechanism.has_thermodynamics()) throw Error("a KPP model has no thermodynamics");
  return mechanism;
}

// Writes the table again, with the states that `change` gives its cells.
template <class Change>
ExitStatus change_states(const StateArguments& arguments, const TableArguments& table,
                         const SolverArguments& solver_arguments, const Console& console,
                         Change change) {
  const Mechanism mechanism = load_gas(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out, .cells = table.path}, mechanism, console);
  TablePass pass(table, solver_arguments, mechanism, console);
  Solver solver(mechanism, pass.options());
  CsvWriter out(outputs.out());
  write_header(pass.layout(), out);
  pass.for_each_block(0, [&](CellBlock& block) {
    const Cells cells = pass.working_copy();
    change(solver, cells, block);
    block.write_rows(out);
  });
  outputs.commit();
  return pass.report_failures();
}

std::vector<std::string> property_names(const MechanismData& mechanism, bool per_species) {
  std::vector<std::string> names{"T", "P"};
  for_each_property([&](auto member) { names.emplace_back(member.name); });
  names.pop_back();
  for (std::size_t i = 0; per_species && i < mechanism.species.size(); ++i)
    names.push_back("enthalpy(" + mechanism.species[i].name + ")");
  return names;
}

}  // namespace

ExitStatus execute(const ThermoArguments& arguments, const Console& console) {
  using From = ThermoArguments::From;
  const Mechanism mechanism = load_gas(arguments.mechanism, console);
  Outputs outputs =
      open_outputs({.out = arguments.out, .cells = arguments.cells.path}, mechanism, console);
  TableArguments table = arguments.cells;
  SolverArguments solver_arguments = arguments.solver;
  if (arguments.from != From::temperature) {
    table.options.own_column = arguments.from == From::enthalpy ? "enthalpy" : "internal_energy";
    table.options.guesses_temperature = true;
  }
  if (arguments.from == From::internal_energy)
    solver_arguments.options.reactor = Reactor::constant_volume;
  TablePass pass(table, solver_arguments, mechanism, console);
  const CellLayout& layout = pass.layout();
  Solver solver(mechanism, pass.options());
  const std::vector<std::string> names =
      property_names(MechanismAccess::data(mechanism), arguments.per_species);
  CellResults results(outputs.out(), layout, names);
  const std::size_t width = names.size();
  pass.for_each_block(width, [&](CellBlock& block) {
    Cells cells = pass.working_copy();
    if (arguments.from != From::temperature) cells.energy = block.column(layout.own_slot());
    if (layout.density_slot) assign(cells.density, as_table(block.column(*layout.density_slot)));
    std::vector<double> rows((block.size() + 1) * width);
    Properties properties;
    std::size_t place = 2;
    for_each_property([&](auto member) {
      if (place < width) assign(member(properties), cell_major(&rows[place++], width));
    });
    solver.properties(cells, properties);
    for (std::size_t cell = 0; cell < block.size(); ++cell) {
      const std::span<double> row = std::span(rows).subspan(cell * width, width);
      row[0] = cells.temperature_K[cell];
      row[1] = cells.pressure[cell];
      results.write(&block, cell, row, block.status(cell));
    }
  });
  outputs.commit();
  return pass.report_failures();
}

ExitStatus execute(const EquilibriumArguments& arguments, const Console& console) {
  constexpr std::array reactors{Reactor::constant_pressure, Reactor::constant_volume,
                                Reactor::isothermal_isobaric, Reactor::isothermal};
  SolverArguments solver = arguments.solver;
  solver.options.reactor = reactors.at(static_cast<std::size_t>(arguments.held));
  return change_states(arguments, arguments.cells, solver, console,
                       [](Solver& own, const Cells& cells, CellBlock&) { own.equilibrate(cells); });
}

ExitStatus execute(const ShockArguments& arguments, const Console& console) {
  TableArguments table = arguments.cells;
  table.options.own_column = "shock_speed";
  return change_states(arguments, table, arguments.solver, console,
                       [](Solver& solver, const Cells& cells, CellBlock& block) {
                         const Column<double> speed = block.column(block.layout().own_slot());
                         solver.reflect_shock(cells, {speed.data, speed.stride});
                       });
}

}  // namespace kindling::cli
