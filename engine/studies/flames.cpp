#include "studies/flames.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include "bdf/demands.hpp"
#include "flame/flame_gradient.hpp"
#include "flame/flame_solver.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "studies/equilibrium.hpp"
#include "studies/ignition/delays.hpp"

namespace kindling {
namespace {

// A flame's blocks are dense, and grow with the square of this.
constexpr std::size_t most_species = 1200;
// Products at this temperature have enough radicals to light any fuel.
constexpr double hot_K = 2400;
// A rise that would change the speed by about a hundredth, and the time that it is waited for.
constexpr double self_heating_K = 5;
constexpr double longest_wait_s = 1e3;

// Empty if an equilibrium cannot be found.
std::optional<Premixture> describe(const CellProblem& cell, const ReactorModel& model) {
  std::vector<double> amounts(cell.y.begin(), cell.y.begin() + std::ssize(model.weights));
  Equilibrium::State state{cell.initial(Input::temperature_K), cell.initial(Input::density_kg_m3)};
  const auto current = [&] {
    GasState gas(amounts.size() + 1, state.temperature_K);
    std::ranges::transform(amounts, model.weights, gas.begin(), std::multiplies());
    for (const std::size_t k : model.quasi_steady.species) gas[k] *= quasi_steady_share;
    return gas;
  };
  const auto settle = [&](Reactor held) {
    return Equilibrium(model).solve(kind_of(held, model.mechanism), amounts, state) == Status::ok;
  };
  const auto [enthalpy, cp] = model.energy_of(amounts).evaluate(state.temperature_K);
  Premixture mixture{current(),           {},       {}, cell.initial(Input::pressure_Pa),
                     state.density_kg_m3, enthalpy, cp};
  if (!settle(Reactor::constant_pressure)) return std::nullopt;
  mixture.burnt = current();
  if (state.temperature_K < hot_K) {
    state = {hot_K, state.density_kg_m3 * state.temperature_K / hot_K};
    if (!settle(Reactor::isothermal_isobaric)) return std::nullopt;
  }
  mixture.hot = current();
  return mixture;
}

// Where the grid has more points than the table, evenly many are left out.
void write_profile(const FlameEquations& flame, const Flames& out, const HostLayout& layout,
                   std::size_t cell) {
  const Profile& profile = flame.profile();
  const double mass_flux = profile.mass_flux();
  const double centre = flame.front().centre;
  const std::size_t count = std::min(out.profile_points, profile.size());
  for (std::size_t point = 0; point < count; ++point) {
    const std::size_t i = point * (profile.size() - 1) / (count - 1);
    const std::size_t first = point * (3 + layout.item_count);
    const double density = flame.terms().bulk[FlameTerms::density][i];
    out.profiles(cell, first) = (profile.positions[i] - centre) / mass_flux / layout.units.length_m;
    out.profiles(cell, first + 1) = mass_flux / density / layout.units.length_m;
    out.profiles(cell, first + 2) = profile.temperatures_K()[i];
    for (std::size_t k = 0; k < layout.species.size(); ++k) {
      const HostLayout::Species& host = layout.species[k];
      if (!host.has_item) continue;
      out.profiles(cell, first + 3 + host.item) =
          profile.values[k][i] / (host.is_quasi_steady ? quasi_steady_share : 1) *
          (layout.per_volume ? density : 1) / host.kg_per_value;
    }
  }
}

struct FlameJob final : Job {
  explicit FlameJob(const Flames& out) : out(out) {
    integrates = false;
    fills_lanes = true;
  }

  void run(Worker& worker, const Pass& pass) const override {
    for (Slot& slot = worker.slots[0]; worker.occupy(pass, slot, 0);) {
      const Status status = burn(worker, pass, slot.cell);
      worker.release(
          pass, slot,
          status != Status::ok && pass.caller.has_cancelled() ? Status::cancelled : status);
    }
  }

  Status burn(Worker& worker, const Pass& pass, const Cell& cell) const {
    if (statuses[cell.index] != Status::ok) return statuses[cell.index];
    if (!cell.problem.reacts) return Status::no_flame;
    if (cell.problem.initial(Input::temperature_K) < TransportTable::coldest_K)
      return Status::beyond_thermo;
    const std::optional<Premixture> mixture = describe(cell.problem, pass.model);
    if (!mixture) return Status::no_equilibrium;
    worker.flame_lanes().start(cell.problem, out.soret);
    FlameEquations flame(worker.flame_lanes(), *mixture, worker.statistics, [&] {
      pass.caller.report(pass.queue.taken());
      return !pass.caller.has_cancelled();
    });
    const FlameResult result =
        solve_flame(flame, {pass.model, out.error, ignition_times_s[cell.index]});
    if (result.status != Status::ok) return result.status;
    const HostLayout& layout = pass.host.layout();
    out.speed[cell.index] = result.speed_m_s / layout.units.length_m;
    if (out.thickness) out.thickness[cell.index] = result.thickness_m / layout.units.length_m;
    if (out.profiles) write_profile(flame, out, layout, cell.index);
    if (pass.host.wants_sensitivity()) {
      const std::vector<double> gradient = find_speed_gradient(flame, pass.model);
      pass.host.write_sensitivity(cell.index, gradient,
                                  gradient.empty() ? Status::not_converged : Status::ok);
    }
    return Status::ok;
  }

  const Flames& out;
  // Of each cell's unburnt gas, left to itself:
  std::vector<double> ignition_times_s;
  std::vector<Status> statuses;
};

void check_question(const Workspace& workspace, const Cells& cells, const Flames& flames) {
  require(flames.error >= 1e-5 && flames.error <= 0.1, "the error", "from 1e-5 to 0.1",
          flames.error);
  if (workspace.options.reactor != Reactor::constant_pressure)
    throw Error("a flame needs the reactor at constant pressure");
  if (workspace.model.unknowns.quasi_steady && cells.sensitivity)
    throw Error("sensitivities cannot be had with quasi-steady species");
  if (workspace.model.species_count() > most_species)
    throw Error(fmt::format("a flame's mechanism may have at most {} species", most_species));
  refuse_step_arrays(cells, "a flame");
  for_each_number_field([&](auto member, const CellField& field) {
    if (member(cells) && field.role == CellField::step_input)
      throw Error(
          fmt::format("a flame is adiabatic and steady, so it has no use for {}", member.name));
  });
  if (!cells.forcing.empty()) throw Error("a flame is steady, so it has no use for time series");
  if (!cells.sensitivity_of.empty())
    throw Error(
        "the sensitivities of a flame are those of its speed, so sensitivity_of has no use");
  if (cells.sensitivity) check_output(cells.sensitivity, cells, "sensitivity");
  if (cells.sensitivity && workspace.layout.per_volume)
    throw Error("sensitivities need the basis mass_fractions");
  if (flames.profiles && flames.profile_points < 2)
    throw Error("profiles need at least 2 profile_points");
}

void clear_output(const Table<double>& table, std::size_t items, const Cells& cells,
                  const char* name) {
  check_output(table, cells, name);
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    for (std::size_t item = 0; item < items; ++item) table(cell, item) = NAN;
  }
}

}  // namespace

bool allows_flames(const MechanismData& mechanism) {
  return mechanism.species.size() <= most_species && transport_objection(mechanism).empty();
}

Statistics find_flames(Call& call, const Cells& cells, const Flames& flames) {
  Workspace& workspace = call.workspace;
  workspace.prepare_transport();
  check_question(workspace, cells, flames);
  clear_output(as_table(flames.speed), 1, cells, "speed");
  if (flames.thickness) clear_output(as_table(flames.thickness), 1, cells, "thickness");
  if (flames.profiles)
    clear_output(flames.profiles, flames.profile_points * (3 + workspace.layout.item_count), cells,
                 "profiles");

  FlameJob job(flames);
  job.ignition_times_s.resize(cells.count + 1);
  job.statuses.resize(cells.count + 1);
  Cells unburnt = state_only(cells);
  unburnt.status = {job.statuses.data()};
  const Ignition warming{"rise", self_heating_K, longest_wait_s, {job.ignition_times_s.data()}};
  const double seconds = ignition_delays(call, unburnt, warming).seconds;
  Statistics total = call.run(cells, job);
  total.seconds += seconds;
  return total;
}

}  // namespace kindling
