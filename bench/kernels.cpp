// The lane kernels of one instruction set, beside the core's own limits.
// Usage: kernels_<isa> [benchmark options] [MECHANISM CELLS.csv]
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>

#include "linalg/lane_lu.hpp"
#include "reactor/cell_system.hpp"
#include "sampled_cells.hpp"
#include "solver/solver_access.hpp"

namespace kindling::KINDLING_ISA {
namespace {

using benchmark::Counter;
using benchmark::State;

constexpr double dt_s = 1e-6;
constexpr Isa isa = Isa::KINDLING_ISA;

// Of whole vectors, per second.
Counter rate(std::size_t per_iteration) {
  return {static_cast<double>(per_iteration), Counter::kIsIterationInvariantRate};
}

void peak_arithmetic(State& state) {
  constexpr std::size_t repeats = 100;
  std::array<Real, 12> sums;
  for (std::size_t k = 0; k < sums.size(); ++k) sums[k] = static_cast<double>(k);
  for ([[maybe_unused]] auto _ : state) {
    for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
#pragma GCC unroll 12
      for (Real& sum : sums) sum = sum * 0.999 + 1.0;
    }
    benchmark::DoNotOptimize(sums);
  }
  state.counters["multiply_adds"] = rate(repeats * sums.size());
}

void peak_loads(State& state) {
  const Vector values(state.range(0) * 1024 / sizeof(Real), Real(1.0));
  for ([[maybe_unused]] auto _ : state) {
    std::array<Real, 8> sums{};
    for (std::size_t i = 0; i < values.size(); i += sums.size()) {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += values[i + k];
    }
    benchmark::DoNotOptimize(sums);
  }
  state.counters["loads"] = rate(values.size());
}

// The first cells of a table, one in each lane, with their Newton matrix factored.
class KernelBench {
 public:
  KernelBench(const Mechanism& mechanism, bench::GasCells cells)
      : solver_(mechanism, {.isa = isa, .threads = 1}), cells_(std::move(cells)) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) load(lane, lane % cells_.count());
    system_.evaluate(0.0, y_, f_);
    system_.linearise(0.0, y_, f_, f_, tolerances_);
    const ConstSpan values = system_.newton_matrix(dt_s / 50);
    matrix_.assign(values.begin(), values.end());
    static_cast<void>(lu_.factor(matrix_));
  }

  void rates(State& state) {
    for ([[maybe_unused]] auto _ : state) system_.evaluate(0.0, y_, f_);
    state.counters["loads"] = rate(channel_loads() + loads_of(model_.kinetics.production));
  }

  void jacobian(State& state) {
    for ([[maybe_unused]] auto _ : state) {
      system_.linearise(0.0, y_, f_, f_, tolerances_);
      benchmark::DoNotOptimize(system_.newton_matrix(dt_s / 50));
    }
    state.counters["loads"] =
        rate(channel_loads() + loads_of(model_.kinetics.jacobian) + matrix_.size());
  }

  void factor(State& state) {
    for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(lu_.factor(matrix_));
    state.counters["multiply_adds"] = rate(model_.newton.multiply_adds());
  }

  void solve(State& state) {
    Vector x = zeros(model_.newton.size());
    for ([[maybe_unused]] auto _ : state) lu_.solve(x);
    state.counters["loads"] = rate(model_.newton.stored_entries());
  }

  void batch(State& state) {
    for ([[maybe_unused]] auto _ : state) solver_.advance(bench::GasCells(cells_).view(), dt_s);
    state.counters["cells"] = rate(cells_.count());
  }

 private:
  static std::size_t loads_of(const SparseMap& map) {
    return map.columns.size() * SparseMap::height;
  }

  // The coefficients and factors that mass action needs, with those of the equilibrium constants.
  [[nodiscard]] std::size_t channel_loads() const {
    std::size_t loads = 0;
    for (const ChannelGroup& group : model_.kinetics.groups) {
      loads += group.operands.size() * (group.reverse == Reverse::equilibrium ? 2 : 1);
    }
    return loads;
  }

  void load(std::size_t lane, std::size_t index) {
    CellProblem cell = model_.blank_cell();
    cell.inputs[Input::pressure_Pa] = {cells_.pressure_Pa[index]};
    cell.atol = 1e-12;
    cell.duration_s = dt_s;
    for (std::size_t i = 0; i < model_.species_count(); ++i)
      cell.y[i] = cells_.row(index)[i] / model_.weights[i];
    cell.y[model_.unknowns.temperature.first] = cells_.temperature_K[index];
    system_.load(lane, cell, {cell.rtol, cell.atol});
    set_lane(y_, lane, cell.y);
  }

  Solver solver_;
  bench::GasCells cells_;
  const ReactorModel& model_ = SolverAccess::model(solver_);
  CellSystem system_{model_};
  LaneLu lu_{model_.newton};
  Vector y_ = zeros(model_.state_size());
  Vector f_ = y_;
  Tolerances tolerances_{y_.size()};
  Vector matrix_;
};

void run(std::span<char*> files) {
  if (!isa_available(isa)) throw Error("this processor lacks the instruction set");
  if (!files.empty() && files.size() != 2) throw Error("give a mechanism and a table, or neither");
  const Mechanism mechanism = files.empty() ? bench::shipped("gri30.yaml") : Mechanism(files[0]);
  KernelBench kernels(mechanism, files.empty() ? bench::sample_cells(mechanism, "CH4", 512)
                                               : bench::read_cells(mechanism, files[1]));
  benchmark::RegisterBenchmark("peak_arithmetic", peak_arithmetic);
  benchmark::RegisterBenchmark("peak_loads_KiB", peak_loads)->Arg(16)->Arg(256)->Arg(16384);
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
