#include <kindling/kindling.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

namespace {

void expect(bool holds, const char* what) {
  if (!holds) throw kindling::Error(what);
}

void use_the_rest(kindling::Solver& solver, kindling::Cells cells) {
  cells.count = 1;
  std::vector<double> a(100);
  std::vector<double> b(100);
  solver.production_rates(cells, kindling::cell_major(a.data(), 10));
  solver.reaction_rates(cells, kindling::item_major(a.data(), 1), {.data = b.data()});
  expect(a[2] > 0 && b[2] > 0, "reaction_rates");
  const kindling::SparsePattern pattern = solver.jacobian_pattern();
  expect(pattern.size == 10 && pattern.rows.size() <= 100 && pattern.column_starts[0] == 0,
         "pattern");
  expect(solver.jacobian(cells, {a.data()}, {b.data()}).failed == 0 && a[0] < 0, "jacobian");
  double last_s = 0;
  solver.trace(cells, {.start_s = 1, .end_s = 2}, [&](const kindling::Snapshot& now) {
    last_s = now.time_s;
    return now.cell == 0 && now.temperature_K > 0 && now.pressure > 0 && now.species.size() == 10;
  });
  expect(last_s == 2, "trace");

  std::vector<double> y{1};
  const kindling::ode::System decay{.rhs = [](double, auto u, auto f) { f[0] = -u[0]; },
                                    .mass = {{.row = 0, .column = 0, .value = 2}}};
  const kindling::ode::Result result = kindling::ode::solve(decay, y, {.start = 0, .end = 2});
  expect(result.status == kindling::Status::ok && std::abs(y[0] - std::exp(-1)) < 1e-4, "ode");
}

}  // namespace

int main(int, char** argv) try {
  const kindling::Mechanism mechanism(argv[1], {.phase = "gas", .allow_duplicates = false});
  expect(mechanism.has_thermodynamics() && mechanism.species_count() == 10 &&
             mechanism.reaction_count() == 29 && mechanism.species_name(0) == "H2" &&
             mechanism.species_index("N2") == 9 && mechanism.molecular_weight(0) > 2,
         "mechanism");
  kindling::Solver solver(mechanism, {.reactor = kindling::Reactor::constant_pressure,
                                      .rtol = 1e-6,
                                      .atol = 1e-12,
                                      .linear_solver = kindling::LinearSolver::lanes,
                                      .isa = kindling::Isa::best,
                                      .threads = 1,
                                      .basis = kindling::Basis::mass_fractions});
  std::vector<double> T{1000, 1200, 1400, 1600};
  std::vector<double> P(4, 101325);
  std::vector<double> Y;
  for (const double y : {0.028, 0., 0., 0.226, 0., 0., 0., 0., 0., 0.746}) Y.insert(Y.end(), 4, y);
  std::vector<kindling::Status> status(4);
  const kindling::Cells cells{.count = 4,
                              .temperature_K = {T.data()},
                              .pressure = {.data = P.data(), .stride = 1},
                              .species = kindling::item_major(Y.data(), 4),
                              .status = {status.data()}};
  const kindling::Statistics statistics = solver.advance(cells, 1e-4);
  expect(statistics.cells == 4 && statistics.steps > 0 && isa_available(statistics.isa), "advance");
  for (int i = 0; i < 4; ++i) std::printf("%.17g %s\n", T[i], kindling::status_name(status[i]));
  use_the_rest(solver, cells);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
