// The profile command: measures where a batch's time goes.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <limits>
#include <ostream>

#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/profile_report.hpp"
#include "cli/output/report.hpp"
#include "reactor/kernel_work.hpp"
#include "solver/solver_access.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/setup.hpp"

namespace kindling::cli {
namespace {

// Each figure is the best of the runs that fit into this time, and of at least one.
constexpr double seconds_per_figure = 0.3;
constexpr int most_runs = 20;

// The cells, from the table or from the sampler, all in memory.
class Workload {
 public:
  Workload(const ProfileArguments& arguments, const Mechanism& mechanism, const Console& console) {
    const MechanismData& data = MechanismAccess::data(mechanism);
    if (arguments.cells.path.empty()) {
      sample(arguments, mechanism);
      return;
    }
    CellReader reader(arguments.cells.path, data, arguments.cells.options);
    warn(reader.csv().warnings(), console);
    check_time_step(arguments.dt_s, reader, console);
    layout = reader.layout();
    if (reader.read(block, std::numeric_limits<std::size_t>::max())) {
      warn({fmt::format("only the first {} cells are profiled", block.size())}, console);
      reader.skip_until_numbers_are_certain();
    }
    if (block.size() == 0) reader.csv().refuse("the table has no cells");
  }

  CellLayout layout;
  CellBlock block{layout};

 private:
  void sample(const ProfileArguments& arguments, const Mechanism& mechanism) {
    if (arguments.sampling.mixture.fuel.empty())
      throw Error("give --cells, or --fuel to sample them");
    if (!arguments.dt_s) throw Error("--dt is required");
    CellSampler sampler = make_sampler(arguments.sampling, mechanism);
    const TableOptions no_options;
    layout =
        ColumnCatalogue(MechanismAccess::data(mechanism), no_options)
            .lay_out(std::array<std::string, 3>{"T", "P", mechanism.species_name(0)}, "--fuel");
    for (std::size_t cell = 0; cell < arguments.sampling.count; ++cell) {
      const std::span<double> row = block.add_cell(cell + 1);
      row[layout.temperature_slot()] = sampler.draw(row.first(layout.species_count));
      row[layout.pressure_slot()] = arguments.sampling.pressure_Pa;
    }
  }
};

Statistics fastest_run(Solver& solver, CellBlock& block, double dt_s) {
  Statistics best = solver.advance(block.working_copy(), dt_s);
  for (int run = 1; run < most_runs && run * best.seconds < seconds_per_figure; ++run) {
    const Statistics next = solver.advance(block.working_copy(), dt_s);
    if (next.seconds < best.seconds) best = next;
  }
  return best;
}

// A correction takes two solves.
Profile::Kernels rate_kernels(const ReactorModel& model, Isa isa, const PhaseClock& clock) {
  const KernelWork work(model);
  const CoreLimits limits = lane_code_for(isa).measure_limits(work.working_set);
  const auto rated = [&](Phase phase, double operations, double limit) {
    const double seconds =
        clock.seconds(phase) / static_cast<double>(std::max<std::uint64_t>(clock.laps(phase), 1));
    return Profile::Kernel{seconds, seconds > 0 ? operations / (seconds * limit) : 0};
  };
  const auto lus = static_cast<double>(std::max<std::uint64_t>(clock.laps(Phase::lu), 1));
  return {limits.loads,
          limits.multiply_adds,
          {rated(Phase::rates, static_cast<double>(work.rate_loads), limits.loads),
           rated(Phase::jacobian, static_cast<double>(work.jacobian_loads), limits.loads),
           rated(Phase::lu, clock.lu_work().factor / lus, limits.multiply_adds),
           rated(Phase::solves, 2 * clock.lu_work().solve / lus, limits.loads)}};
}

void time_phases(Solver& solver, CellBlock& block, double dt_s, Profile& profile) {
  Cells cells = block.working_copy();
  profile.costs.resize(cells.count);
  cells.cost = {profile.costs.data()};
  PhaseClock clock;
  const Statistics timed = SolverAccess::advance_timed(solver, cells, dt_s, clock);
  for (std::size_t p = 0; p < phase_count; ++p) {
    profile.timed_seconds += profile.phase_seconds[p] = clock.seconds(static_cast<Phase>(p));
  }
  const std::uint64_t slots = std::max<std::uint64_t>(clock.lane_rounds(), 1);
  profile.lane_occupancy = static_cast<double>(timed.rhs) / static_cast<double>(slots);
  profile.kernels = rate_kernels(SolverAccess::model(solver), timed.isa, clock);
  const LuPattern& lu = SolverAccess::model(solver).newton;
  profile.matrix = {lu.size(), lu.sparsity.entries.size(), lu.stored_entries(), lu.dense_size,
                    lu.multiply_adds};
}

}  // namespace

ExitStatus execute(const ProfileArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Workload workload(arguments, mechanism, console);
  Outputs outputs = open_outputs({.stats = arguments.solver.stats, .cells = arguments.cells.path},
                                 mechanism, console);
  Options options = solver_options(arguments.solver, mechanism, workload.layout);
  ProgressLine progress(console);
  options.progress = [&](std::size_t begun) {
    progress.update(begun, "cells of this run", std::nullopt);
    return true;
  };
  const double dt_s = arguments.dt_s.value_or(0);

  Profile profile;
  Solver solver(mechanism, options);
  const Statistics asked = fastest_run(solver, workload.block, dt_s);
  for (options.threads = 1; options.threads < asked.threads; options.threads *= 2) {
    Solver narrower(mechanism, options);
    profile.scaling.push_back(fastest_run(narrower, workload.block, dt_s));
  }
  profile.scaling.push_back(asked);
  time_phases(solver, workload.block, dt_s, profile);
  progress.erase();

  console.out << (arguments.json ? as_json(profile) : as_text(profile));
  outputs.commit(asked);
  FailureTally failures(MechanismAccess::data(mechanism));
  failures.count(workload.block);
  return failures.report(
      arguments.cells.path.empty() ? "the sample" : arguments.cells.path.string(), console);
}

}  // namespace kindling::cli
