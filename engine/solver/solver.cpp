// The public Solver: each method opens a call and hands it to a study.
#include <kindling/solver.hpp>

#include <utility>

#include "host/array_checks.hpp"
#include "simd/float_environment.hpp"
#include "solver/failed_cells.hpp"
#include "solver/solver_access.hpp"
#include "studies/advance.hpp"
#include "studies/flames.hpp"
#include "studies/ignition/delays.hpp"
#include "studies/steady/states.hpp"
#include "studies/thermodynamics.hpp"
#include "workspace/call.hpp"

namespace kindling {

Solver::Solver(const Mechanism& mechanism, const Options& options) {
  const FloatEnvironment environment;
  workspace_ = std::make_unique<Workspace>(mechanism, options);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Kernels Solver::kernels() const {
  const FloatEnvironment environment;
  return workspace_->kernels();
}

Statistics Solver::advance(const Cells& cells, double dt_s) {
  Call call(*workspace_);
  return kindling::advance(call, cells, dt_s);
}

Statistics Solver::trace(const Cells& cells, const Schedule& schedule, const Observer& observer) {
  Call call(*workspace_);
  return kindling::trace(call, cells, schedule, observer);
}

Statistics Solver::ignition_delays(const Cells& cells, const Ignition& ignition) {
  Call call(*workspace_);
  return kindling::ignition_delays(call, cells, ignition);
}

Statistics Solver::flames(const Cells& cells, const Flames& flames) {
  Call call(*workspace_);
  return find_flames(call, cells, flames);
}

Statistics Solver::steady_states(const Cells& cells, Branch branch, Column<double> extinction_s) {
  Call call(*workspace_);
  return kindling::steady_states(call, cells, branch, extinction_s);
}

Statistics Solver::properties(const Cells& cells, const Properties& properties) {
  Call call(*workspace_);
  return kindling::find_properties(call, cells, properties);
}

Statistics Solver::transport(const Cells& cells, Column<double> viscosity,
                             Column<double> conductivity, Table<double> diffusion) {
  Call call(*workspace_);
  return find_transport(call, cells, viscosity, conductivity, diffusion);
}

Statistics Solver::equilibrate(const Cells& cells) {
  Call call(*workspace_);
  return kindling::equilibrate(call, cells);
}

Statistics Solver::reflect_shock(const Cells& cells, Column<const double> speed) {
  Call call(*workspace_);
  return kindling::reflect_shock(call, cells, speed);
}

Statistics Solver::production_rates(const Cells& cells, Table<double> rates) {
  check_output(rates, cells, "rates");
  return Call(*workspace_).run(state_only(cells), EvaluateJob({.production = rates}));
}

Statistics Solver::reaction_rates(const Cells& cells, Table<double> forward,
                                  Table<double> reverse) {
  check_output(forward, cells, "forward");
  check_output(reverse, cells, "reverse");
  return Call(*workspace_)
      .run(state_only(cells), EvaluateJob({.forward = forward, .reverse = reverse}));
}

Statistics Solver::jacobian(const Cells& cells, Table<double> values,
                            Table<double> by_temperature) {
  check_output(values, cells, "values");
  if (by_temperature) check_output(by_temperature, cells, "by_temperature");
  return Call(*workspace_)
      .run(state_only(cells), EvaluateJob({.jacobian = values,
                                           .by_temperature = by_temperature,
                                           .jacobian_layout = &workspace_->jacobian_layout()}));
}

SparsePattern Solver::jacobian_pattern() {
  const JacobianLayout& layout = Call(*workspace_).workspace.jacobian_layout();
  return {workspace_->layout.item_count, layout.column_starts, layout.rows};
}

void Solver::write_failed_cells(const Cells& cells, double dt_s,
                                const std::filesystem::path& path) {
  const Call call(*workspace_);
  const Workspace& w = *workspace_;
  check_arrays(cells, w.model, w.layout);
  kindling::write_failed_cells({w.mechanism, w.options, w.model, w.layout, cells, dt_s}, path);
}

const ReactorModel& SolverAccess::model(const Solver& solver) { return solver.workspace_->model; }

Statistics SolverAccess::advance_timed(Solver& solver, const Cells& cells, double dt_s,
                                       PhaseClock& clock) {
  Call call(*solver.workspace_);
  return advance(call, cells, dt_s, &clock);
}

}  // namespace kindling
