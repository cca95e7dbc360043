// The commands that need no rates: thermo, transport, equilibrium and shock.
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

// Writes the table again, with the states that the question gives its cells. The command's own
// column travels as their one parameter.
ExitStatus change_states(const StateArguments& arguments, const TableArguments& table,
                         const SolverArguments& solver_arguments, const Console& console,
                         const Ranks& ranks) {
  const Mechanism mechanism = load_gas(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out, .cells = table.path}, mechanism, console);
  TablePass pass(table, solver_arguments, mechanism, console, ranks.count);
  const Ask change = ranks.make_solver(mechanism, pass.options());
  CsvWriter out(outputs.out(), pass.threads());
  write_header(pass.layout(), out);
  pass.for_each_block(0, [&](CellBlock& block) {
    Cells cells = pass.working_copy();
    const Column<double> own = block.column(block.layout().own_slot());
    const NamedColumn named{table.options.own_column, {own.data, own.stride}};
    if (!named.name.empty()) cells.parameters = {&named, 1};
    Answers none;
    change(cells, none);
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

// The answers leave out T and P, which are written into the cells.
Question make_question(const ThermoArguments& arguments, const Mechanism& mechanism) {
  const std::size_t width =
      property_names(MechanismAccess::data(mechanism), arguments.per_species).size() - 2;
  return [width](Solver& solver, const Cells& cells, Answers& answers) {
    double* const first = answers.make_table(cells.count, width).data;
    Properties properties;
    std::size_t place = 0;
    for_each_property([&](auto member) {
      if (place < width) assign(member(properties), cell_major(first + place++, width));
    });
    return solver.properties(cells, properties);
  };
}

ExitStatus execute(const ThermoArguments& arguments, const Console& console, const Ranks& ranks) {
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
  TablePass pass(table, solver_arguments, mechanism, console, ranks.count);
  const CellLayout& layout = pass.layout();
  const Ask evaluate = ranks.make_solver(mechanism, pass.options());
  const std::vector<std::string> names =
      property_names(MechanismAccess::data(mechanism), arguments.per_species);
  CellResults results(outputs.out(), layout, names, pass.threads());
  Answers properties;
  pass.for_each_block(names.size(), [&](CellBlock& block) {
    Cells cells = pass.working_copy();
    if (arguments.from != From::temperature) cells.energy = block.column(layout.own_slot());
    if (layout.density_slot) assign(cells.density, as_table(block.column(*layout.density_slot)));
    evaluate(cells, properties);
    results.write(&block, cells.count, cells.status, [&](std::size_t cell, CsvWriter& out) {
      out.numbers(std::array{cells.temperature_K[cell], cells.pressure[cell]});
      out.numbers(properties[cell]);
    });
  });
  outputs.commit();
  return pass.report_failures();
}

Question make_question(const TransportArguments& /*arguments*/, const Mechanism& mechanism) {
  return [width = 2 + mechanism.species_count()](Solver& solver, const Cells& cells,
                                                 Answers& answers) {
    const Table<double> rows = answers.make_table(cells.count, width);
    return solver.transport(cells, {rows.data, rows.cell_stride}, {rows.data + 1, rows.cell_stride},
                            cell_major(rows.data + 2, width));
  };
}

ExitStatus execute(const TransportArguments& arguments, const Console& console,
                   const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs =
      open_outputs({.out = arguments.out, .cells = arguments.cells.path}, mechanism, console);
  TablePass pass(arguments.cells, arguments.solver, mechanism, console, ranks.count);
  const Ask evaluate = ranks.make_solver(mechanism, pass.options());
  std::vector<std::string> names{"viscosity", "conductivity"};
  for (std::size_t i = 0; i < mechanism.species_count(); ++i)
    names.push_back("diffusion(" + mechanism.species_name(i) + ")");
  CellResults results(outputs.out(), pass.layout(), names, pass.threads());
  Answers rows;
  pass.for_each_block(names.size(), [&](CellBlock& block) {
    const Cells cells = pass.working_copy();
    evaluate(cells, rows);
    results.write(&block, cells.count, cells.status,
                  [&](std::size_t cell, CsvWriter& out) { out.numbers(rows[cell]); });
  });
  outputs.commit();
  return pass.report_failures();
}

Question make_question(const EquilibriumArguments& /*arguments*/, const Mechanism& /*mechanism*/) {
  return [](Solver& solver, const Cells& cells, Answers&) { return solver.equilibrate(cells); };
}

ExitStatus execute(const EquilibriumArguments& arguments, const Console& console,
                   const Ranks& ranks) {
  constexpr std::array reactors{Reactor::constant_pressure, Reactor::constant_volume,
                                Reactor::isothermal_isobaric, Reactor::isothermal};
  SolverArguments solver = arguments.solver;
  solver.options.reactor = reactors.at(static_cast<std::size_t>(arguments.held));
  return change_states(arguments, arguments.cells, solver, console, ranks);
}

Question make_question(const ShockArguments& /*arguments*/, const Mechanism& /*mechanism*/) {
  return [](Solver& solver, Cells cells, Answers&) {
    const Column<const double> speed = std::exchange(cells.parameters, {}).front().values;
    return solver.reflect_shock(cells, speed);
  };
}

ExitStatus execute(const ShockArguments& arguments, const Console& console, const Ranks& ranks) {
  TableArguments table = arguments.cells;
  table.options.own_column = "shock_speed";
  return change_states(arguments, table, arguments.solver, console, ranks);
}

}  // namespace kindling::cli
