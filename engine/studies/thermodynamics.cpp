#include "studies/thermodynamics.hpp"

#include <kindling/error.hpp>

#include "host/array_checks.hpp"
#include "host/cell_fields.hpp"
#include "studies/equilibrium.hpp"
#include "studies/shock.hpp"

namespace kindling {
namespace {

struct PropertyJob final : Job {
  explicit PropertyJob(const PropertyTask& task) : task(task) {
    integrates = false;
    least_cells_per_thread = run_length;
  }
  void run(Worker& worker, const Pass& pass) const override {
    for (std::size_t first = 0; (first = pass.queue.take_run(run_length)) < task.cells.count;) {
      const std::size_t end = std::min(first + run_length, task.cells.count);
      for (const std::size_t lanes = worker.slots.size(); first < end; first += lanes)
        worker.statistics.failed +=
            worker.properties().find(task, first, std::min(end - first, lanes));
    }
  }

  // Threads that took single cells would do little but wait for the queue.
  static constexpr std::size_t run_length = 256;
  PropertyTask task;
};

// Takes the cells one at a time. `change` gives the host a cell's new state, or returns why not.
template <class Change>
struct StateJob final : Job {
  explicit StateJob(Change change) : change(change) { integrates = false; }
  void run(Worker& worker, const Pass& pass) const override {
    while (worker.occupy(pass, worker.slots[0], 0)) {
      worker.release(pass, worker.slots[0], change(pass, worker.slots[0].cell, worker.y));
      worker.tick(pass);
    }
  }

  Change change;
};

Status equilibrate_cell(const Pass& pass, Cell& cell, std::vector<double>& y) {
  const CellProblem& start = cell.problem;
  if (!start.reacts) return Status::ok;
  y = start.y;
  Equilibrium::State state{start.initial(Input::temperature_K),
                           start.initial(Input::density_kg_m3)};
  const Status status =
      Equilibrium(pass.model)
          .solve(pass.model.kind, std::span(y).first(pass.model.species_count()), state);
  if (status != Status::ok) return status;
  if (const Block T = pass.model.unknowns.temperature) y[T.first] = state.temperature_K;
  pass.host.write(cell, {y});
  return Status::ok;
}

void require_gas(const Workspace& workspace) {
  if (!workspace.model.kind.is_gas) throw Error("a KPP model has no thermodynamics");
}

}  // namespace

Statistics find_properties(Call& call, const Cells& cells, const Properties& properties) {
  const Workspace& w = call.workspace;
  require_gas(w);
  Cells state = state_only(cells);
  for_each_property([&](auto member) {
    if (member(properties)) check_output(as_table(member(properties)), cells, member.name);
  });
  if (cells.energy) check_output(as_table(cells.temperature_K), cells, "temperature_K");
  const Statistics first = call.run(state, PropertyJob({w.options, w.layout, state, properties}));
  if (!properties.heat_release && !properties.time_scale_s) return first;
  Statistics total = call.run(state, EvaluateJob({.heat_release = properties.heat_release,
                                                  .time_scale_s = properties.time_scale_s}));
  total.seconds += first.seconds;
  return total;
}

Statistics find_transport(Call& call, const Cells& cells, Column<double> viscosity,
                          Column<double> conductivity, Table<double> diffusion) {
  Workspace& w = call.workspace;
  w.prepare_transport();
  if (viscosity) check_output(as_table(viscosity), cells, "viscosity");
  if (conductivity) check_output(as_table(conductivity), cells, "conductivity");
  if (diffusion) check_output(diffusion, cells, "diffusion");
  if (cells.energy) check_output(as_table(cells.temperature_K), cells, "temperature_K");
  const Cells state = state_only(cells);
  return call.run(
      state, PropertyJob({w.options, w.layout, state, {}, viscosity, conductivity, diffusion}));
}

Statistics equilibrate(Call& call, const Cells& cells) {
  require_gas(call.workspace);
  const Cells state = state_only(cells);
  check_writable_state(state, call.workspace.model, call.workspace.layout);
  return call.run(state, StateJob(equilibrate_cell));
}

Statistics reflect_shock(Call& call, const Cells& cells, Column<const double> speed) {
  require_gas(call.workspace);
  const HostLayout& layout = call.workspace.layout;
  if (layout.per_volume || cells.density || cells.energy)
    throw Error("a shock needs mass fractions with T and P, and neither density nor energy");
  if (!speed && cells.count > 0) throw Error("the speed array is missing");
  check_output(as_table(cells.temperature_K), cells, "temperature_K");
  check_output(as_table(cells.pressure), cells, "pressure");
  const auto shock = [&](const Pass& pass, const Cell& cell, std::vector<double>& /*y*/) {
    const CellProblem& ahead = cell.problem;
    ShockedGas gas{ahead.initial(Input::temperature_K), ahead.initial(Input::pressure_Pa)};
    const Status status = kindling::reflect_shock(
        pass.model.kinetics.thermo, std::span(ahead.y).first(pass.model.species_count()),
        speed[cell.index] * pass.options.units.length_m, gas);
    if (status != Status::ok) return status;
    cells.temperature_K[cell.index] = gas.temperature_K;
    cells.pressure[cell.index] = gas.pressure_Pa / layout.pressure_Pa;
    return Status::ok;
  };
  return call.run(state_only(cells), StateJob(shock));
}

}  // namespace kindling
