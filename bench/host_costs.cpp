// What the host's choices cost: layouts, batch sizes and constraints, each beside the plain call.
// Usage: host_costs [MECHANISM CELLS.csv]
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mechanism/invariants/invariants.hpp"
#include "sampled_cells.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::bench {
namespace {

constexpr double dt_s = 1e-6;

using Trial = std::function<double()>;  // returns its seconds

// The median of paired ratios, which a busy machine disturbs least.
void compare(const char* name, const Trial& plain, const Trial& other) {
  std::vector<double> ratios(15);
  for (double& ratio : ratios) ratio = plain() / other();
  std::ranges::sort(ratios);
  fmt::print("| {} | {:.0f}% |\n", name, 100 * ratios[ratios.size() / 2]);
}

double in_pieces(Solver& solver, GasCells own, std::size_t piece) {
  double seconds = 0;
  for (std::size_t first = 0; first < own.count(); first += piece) {
    seconds += solver
                   .advance({.count = std::min(piece, own.count() - first),
                             .temperature_K = {&own.temperature_K[first]},
                             .pressure = {&own.pressure_Pa[first]},
                             .species = cell_major(own.row(first).data(), own.width())},
                            dt_s)
                   .seconds;
  }
  return seconds;
}

double by_species(Solver& solver, GasCells own, bool pointers) {
  std::vector<double> values(own.species.size());
  std::vector<double*> columns(own.width());
  for (std::size_t i = 0; i < own.width(); ++i) {
    columns[i] = &values[i * own.count()];
    for (std::size_t cell = 0; cell < own.count(); ++cell) columns[i][cell] = own.row(cell)[i];
  }
  Cells cells = own.view();
  cells.species = pointers ? item_pointers(columns.data()) : item_major(values.data(), own.count());
  return solver.advance(cells, dt_s).seconds;
}

// The largest relative change of a conserved total in the first cells, over many split steps.
double drift(const Mechanism& mechanism, GasCells all, bool conserve) {
  GasCells own;
  while (own.count() < std::min<std::size_t>(all.count(), 16)) own.add(all, own.count());
  Solver solver(mechanism, {.threads = 1, .conserve = conserve});
  for (int step = 0; step < 10'000; ++step) solver.advance(own.view(), dt_s);
  double largest = 0;
  for (const Invariant& invariant : find_invariants(MechanismAccess::data(mechanism))) {
    for (std::size_t cell = 0; cell < own.count(); ++cell) {
      double before = 0;
      double after = 0;
      for (const auto& [i, weight] : invariant.terms) {
        before += weight * all.row(cell)[i] / mechanism.molecular_weight(i);
        after += weight * own.row(cell)[i] / mechanism.molecular_weight(i);
      }
      if (before != 0) largest = std::max(largest, std::abs(after / before - 1));
    }
  }
  return largest;
}

void run(const Mechanism& mechanism, const GasCells& cells) {
  Solver solver(mechanism, {.threads = 1});
  Solver constrained(mechanism, {.threads = 1, .conserve = true});
  Solver threaded(mechanism, {.threads = 2});
  const Trial plain = [&] { return in_pieces(solver, cells, cells.count()); };
  fmt::print("| Call | Speed per cell |\n|---|---|\n");
  compare("Species by species", plain, [&] { return by_species(solver, cells, false); });
  compare("A pointer per species", plain, [&] { return by_species(solver, cells, true); });
  compare("With constraints", plain, [&] { return in_pieces(constrained, cells, cells.count()); });
  compare("64 cells a call", plain, [&] { return in_pieces(solver, cells, 64); });
  compare("One cell a call", plain, [&] { return in_pieces(solver, cells, 1); });
  compare("Two threads", plain, [&] { return in_pieces(threaded, cells, cells.count()); });
  fmt::print("\nDrift over 10,000 steps: {:.1e} as ODEs, {:.1e} with constraints\n",
             drift(mechanism, cells, false), drift(mechanism, cells, true));
}

}  // namespace
}  // namespace kindling::bench

int main(int argc, char** argv) try {
  using namespace kindling::bench;
  const kindling::Mechanism mechanism =
      argc > 2 ? kindling::Mechanism(argv[1]) : shipped("gri30.yaml");
  run(mechanism, argc > 2 ? read_cells(mechanism, argv[2]) : sample_cells(mechanism, "CH4", 1024));
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
