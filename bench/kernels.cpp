// The lane kernels of one instruction set, each on its own. `kindling profile` has the core's
// limits. Usage: kernels_<isa> [benchmark options] [MECHANISM CELLS.csv]
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>

#include "linalg/lane_solver.hpp"
#include "reactor/cell_system.hpp"
#include "reactor/kernel_work.hpp"
#include "sampled_cells.hpp"
#include "solver/solver_access.hpp"

namespace kindling::KINDLING_ISA {
namespace {

using benchmark::Counter;
using benchmark::State;

constexpr double dt_s = 1e-6;
constexpr Isa isa = Isa::KINDLING_ISA;

// Of whole vectors, per second.
Counter rate(auto per_iteration) {
  return {static_cast<double>(per_iteration), Counter::kIsIterationInvariantRate};
}

// The first cells of a table, one in each lane, with their Newton matrix factored whole, in double.
class KernelBench {
 public:
  KernelBench(const Mechanism& mechanism, bench::GasCells cells)
      : solver_(mechanism, {.isa = isa, .threads = 1}), cells_(std::move(cells)) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) load(lane, lane % cells_.count());
    system_.evaluate(0.0, y_, f_);
    system_.linearise({0.0, dt_s, y_, f_, f_}, tolerances_);
    const LaneMatrix matrix = system_.newton_matrix(dt_s / 50);
    values_.assign(matrix.values.begin(), matrix.values.end());
    matrix_ = {values_, matrix.scale};
    lu_.factor(matrix_, !no_lanes());
  }

  void rates(State& state) {
    for ([[maybe_unused]] auto _ : state) system_.evaluate(0.0, y_, f_);
    state.counters["loads"] = rate(work_.rate_loads);
  }

  void jacobian(State& state) {
    for ([[maybe_unused]] auto _ : state) {
      system_.linearise({0.0, dt_s, y_, f_, f_}, tolerances_);
      benchmark::DoNotOptimize(system_.newton_matrix(dt_s / 50));
    }
    state.counters["loads"] = rate(work_.jacobian_loads);
  }

  void factor(State& state) {
    for ([[maybe_unused]] auto _ : state)
      benchmark::DoNotOptimize(lu_.factor(matrix_, !no_lanes()));
    state.counters["multiply_adds"] = rate(lu_.work().factor);
  }

  void solve(State& state) {
    Vector x = zeros(model_.newton.size());
    for ([[maybe_unused]] auto _ : state) lu_.solve(x, !no_lanes());
    state.counters["loads"] = rate(lu_.work().solve);
  }

  void batch(State& state) {
    for ([[maybe_unused]] auto _ : state) solver_.advance(bench::GasCells(cells_).view(), dt_s);
    state.counters["cells"] = rate(cells_.count());
  }

 private:
  void load(std::size_t lane, std::size_t index) {
    CellProblem cell = model_.blank_cell();
    cell.inputs[Input::pressure_Pa] = {cells_.pressure_Pa[index]};
    cell.atol = 1e-12;
    cell.duration_s = dt_s;
    for (std::size_t i = 0; i < model_.species_count(); ++i)
      cell.y[i] = cells_.row(index)[i] / model_.weights[i];
    cell.y[model_.unknowns.temperature.first] = cells_.temperature_K[index];
    system_.load(lane, cell);
    set_lane(y_, lane, cell.y);
  }

  Solver solver_;
  bench::GasCells cells_;
  const ReactorModel& model_ = SolverAccess::model(solver_);
  KernelWork work_{model_};
  CellSystem system_{model_};
  LaneSolver lu_{model_.newton};
  Vector y_ = zeros(model_.state_size());
  Vector f_ = y_;
  Tolerances tolerances_{y_.size()};
  Vector values_;
  LaneMatrix matrix_;
};

void run(std::span<char*> files) {
  if (!isa_available(isa)) throw Error("this processor lacks the instruction set");
  if (!files.empty() && files.size() != 2) throw Error("give a mechanism and a table, or neither");
  const Mechanism mechanism = files.empty() ? bench::shipped("gri30.yaml") : Mechanism(files[0]);
  KernelBench kernels(mechanism, files.empty() ? bench::sample_cells(mechanism, "CH4", 512)
                                               : bench::read_cells(mechanism, files[1]));
  for (const auto& [name, kernel] : {std::pair("rates", &KernelBench::rates),
                                     {"jacobian", &KernelBench::jacobian},
                                     {"lu", &KernelBench::factor},
                                     {"solve", &KernelBench::solve},
                                     {"batch", &KernelBench::batch}}) {
    benchmark::RegisterBenchmark(name, std::bind_front(kernel, &kernels));
  }
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace kindling::KINDLING_ISA

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  kindling::KINDLING_ISA::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
