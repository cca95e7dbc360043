// Random cells, steps and tolerances against CVODE. KINDLING_SWEEP_SCALE makes it longer.
#include <numeric>

#include "cli/commands/setup.hpp"
#include "driver/models.hpp"
#include "oracle/reference_reactor.hpp"
#include "sampling/random.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

struct RandomCell {
  Numbers y;  // the species, then T
  double pressure_Pa = 0;
  double dt_s = 0;
  Numbers sources;
};

using Endings = std::array<int, 3>;

struct Sweep {
  Mechanism mechanism;
  std::vector<RandomCell> cells;
  Reactor reactor = Reactor::constant_pressure;
  double tight_atol = 1e-20;
};

// Advances the cells by their own steps, in one call. None may fail.
Statistics advance_all(Solver& solver, std::span<RandomCell> cells) {
  const std::size_t width = cells.front().y.size();
  Numbers states;
  Numbers sources;
  Numbers pressures;
  Numbers steps;
  for (const RandomCell& cell : cells) {
    states.insert(states.end(), cell.y.begin(), cell.y.end());
    sources.insert(sources.end(), cell.sources.begin(), cell.sources.end());
    sources.resize(states.size());
    pressures.push_back(cell.pressure_Pa);
    steps.push_back(cell.dt_s);
  }
  const Statistics statistics =
      solver.advance({.count = cells.size(),
                      .temperature_K = {&states[width - 1], static_cast<std::ptrdiff_t>(width)},
                      .pressure = {cells.front().pressure_Pa > 0 ? pressures.data() : nullptr},
                      .species = cell_major(states.data(), width),
                      .dt_s = {steps.data()},
                      .species_source = cell_major(sources.data(), width)},
                     0);
  CHECK(statistics.failed == 0);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    std::copy_n(&states[k * width], width, cells[k].y.begin());
  }
  return statistics;
}

Numbers exact_gas(const Sweep& sweep, const RandomCell& cell, double time_s) {
  Experiment e{.reactor = sweep.reactor,
               .T = cell.y.back(),
               .P = cell.pressure_Pa,
               .Y = {cell.y.begin(), cell.y.end() - 1}};
  for (std::size_t i = 0; i < cell.sources.size(); ++i)
    e.series["source(" + sweep.mechanism.species_name(i) + ")"] = {{0}, {cell.sources[i]}};
  return ReferenceReactor(sweep.mechanism).state_at(e, time_s, 1, sweep.tight_atol);
}

Numbers exact_box(const Sweep& sweep, const RandomCell& cell, double time_s) {
  Solver rates(sweep.mechanism, {.threads = 1});
  Numbers y = cell.y;
  const ode::System system{.rhs = [&](double, auto state, auto f) {
    Numbers present(state.size());
    std::ranges::transform(state, present.begin(), [](double c) { return std::max(c, 0.0); });
    rates.production_rates({.count = 1, .species = {present.data()}}, {f.data()});
    f.back() = 0;
  }};
  return integrate(system, time_s, y, sweep.tight_atol) ? y : Numbers();
}

// The largest error, where one is allowed, outside the range of these exact states.
double miss(const RandomCell& cell, const std::array<Numbers, 3>& exact, const Options& options) {
  double worst = 0;
  for (std::size_t i = 0; i < cell.y.size(); ++i) {
    const auto [low, high] = std::minmax({exact[0].at(i), exact[1].at(i), exact[2].at(i)});
    const bool is_temperature = i + 1 == cell.y.size();
    const double margin =
        is_temperature
            ? 1 + std::min(3 * options.rtol, 0.01) * high
            : std::min(0.01 + 30 * options.rtol, 0.1) * std::abs(high) + 300 * *options.atol;
    const double error = std::max(low - cell.y[i], cell.y[i] - high) / margin;
    worst = error <= worst ? worst : error;
    const double drained = i < cell.sources.size() ? cell.sources[i] * cell.dt_s : 0;
    CHECK(cell.y[i] >= (1 + options.rtol) * std::min(drained, 0.0) - *options.atol);
  }
  return worst;
}

// Runs each cell alone at tolerances of its own, and returns how many ended with each attempt.
Endings run(const Sweep& sweep, Random& random) {
  const auto exact = sweep.mechanism.has_thermodynamics() ? exact_gas : exact_box;
  Endings endings{};
  for (std::size_t k = 0; k < sweep.cells.size(); ++k) {
    const Options options{.reactor = sweep.reactor,
                          .rtol = random.log_uniform(1e-6, 1e-1),
                          .atol = random.log_uniform(1e-14, 1e-6)};
    CAPTURE(k);
    CAPTURE(options.rtol);
    CAPTURE(*options.atol);
    RandomCell cell = sweep.cells[k];
    Solver solver(sweep.mechanism, options);
    ++endings.at(advance_all(solver, {&cell, 1}).retries);
    // During an ignition, it is enough that the exact solution passes there a little earlier or
    // later.
    const auto at = [&](double share) { return exact(sweep, sweep.cells[k], share * cell.dt_s); };
    const Numbers end = at(1);
    if (miss(cell, {end, end, end}, options) < 1) continue;
    CHECK(miss(cell, {at(0.9), end, at(1.1)}, options) < 1);
  }
  return endings;
}

Sweep fresh_mixtures(const Mechanism& mechanism, const char* fuel, std::size_t count,
                     Random& random) {
  const Premixer premixer = cli::make_premixer({fuel, "O2:1,N2:3.76"}, mechanism);
  Sweep sweep{mechanism};
  while (sweep.cells.size() < scaled(count)) {
    Numbers y = premixer.mass_fractions(random.log_uniform(0.3, 3));
    y.push_back(random.uniform(700, 1800));
    sweep.cells.push_back({y, random.log_uniform(1e3, 5e6), random.log_uniform(1e-4, 10)});
  }
  return sweep;
}

TEST_CASE("fresh hydrogen, in each reactor") {
  Random random(1);
  for (const Reactor reactor : {Reactor::constant_pressure, Reactor::constant_volume,
                                Reactor::isothermal, Reactor::constant_enthalpy}) {
    CAPTURE(reactor);
    Sweep sweep = fresh_mixtures(hydrogen().mechanism, "H2", 20, random);
    sweep.reactor = reactor;
    run(sweep, random);
  }
}

TEST_CASE("fresh acetylene") {
  Random random(2);
  run(fresh_mixtures(methane().mechanism, "C2H2", 2, random), random);
}

TEST_CASE_FIXTURE(Models, "a global mechanism, with orders below one and below zero") {
  Random random(3);
  run(fresh_mixtures(two_step_methane(), "CH4", 30, random), random);
}

TEST_CASE("cells that transport mixes with others, which drains their traces") {
  Random random(4);
  GasCells sampled = hydrogen().cells;
  Sweep sweep{hydrogen().mechanism};
  while (sweep.cells.size() < scaled(40)) {
    const std::size_t own = random.below(sampled.count());
    const std::span<const double> other = sampled.row(random.below(sampled.count()));
    RandomCell cell{
        {sampled.row(own).begin(), sampled.row(own).end()}, 1e5, random.log_uniform(1e-7, 1e-3)};
    const double rate = random.log_uniform(1e-3, 0.3) / cell.dt_s;
    for (std::size_t i = 0; i < other.size(); ++i)
      cell.sources.push_back(rate * (other[i] - cell.y[i]));
    cell.y.push_back(sampled.temperature_K[own]);
    sweep.cells.push_back(cell);
  }
  run(sweep, random);
}

// A third of the species are absent.
Sweep random_concentrations(const Mechanism& mechanism, std::size_t count, double least,
                            Random& random) {
  Sweep sweep{.mechanism = mechanism, .tight_atol = 1e-6 * least};
  while (sweep.cells.size() < scaled(count)) {
    Numbers y(mechanism.species_count() + 1);
    for (std::size_t i = 0; i + 1 < y.size(); ++i) {
      const double kind = random.uniform(0, 3);
      y[i] = kind < 1 ? 0 : kind < 2 ? random.uniform(0, 1) : random.log_uniform(least, 1);
    }
    sweep.cells.push_back({.y = y, .dt_s = random.log_uniform(1, 1e4)});
  }
  return sweep;
}

TEST_CASE("polluted air") {
  Random random(5);
  run(random_concentrations(shipped("pollu.kpp"), 30, 1e-12, random), random);
}

TEST_CASE_FIXTURE(Models, "autocatalysis from seeds, which the first attempt often misses") {
  Random random(6);
  const Mechanism mechanism =
      kpp("ABCDE", "A + B = C : 30;\nC = 2 B : 0.8;\nB = E : 0.1;\nD = E : 0.05;");
  const Sweep sweep = random_concentrations(mechanism, 150, 1e-40, random);
  const auto endings = run(sweep, random);
  CHECK(endings[0] > 0);
  CHECK(endings[1] > 0);

  // A cell's bits are its own, whichever attempts its neighbours are on.
  Solver solver(mechanism);
  std::vector<RandomCell> together = sweep.cells;
  CHECK(advance_all(solver, together).retries > 0);
  for (std::size_t k = 0; k < together.size(); ++k) {
    RandomCell alone = sweep.cells[k];
    advance_all(solver, {&alone, 1});
    CHECK(same_bits(alone.y, together[k].y));
  }
}

// Chapman's cycle with nitrogen oxides. O and NO vanish at night and are made anew at sunrise.
TEST_CASE_FIXTURE(Models, "days of sunlight, from any hour") {
  Random random(8);
  const Mechanism mechanism = kpp(
      "OZNM",
      "hv = 2 O : 4e6 * SUN**3;\nO = Z : 1.4;\nZ + hv = O : 6e-4 * SUN;\nO + Z = PROD : 1.6e-15;\n"
      "N + Z = M : 6e-15;\nM + O = N : 1e-11;\nM + hv = N + O : 1.3e-2 * SUN;");
  for (std::size_t k = 0; k < scaled(6); ++k) {
    const double start_s = random.uniform(0, 86400);
    const Numbers times{start_s + 1e5, start_s + 2e5, start_s + 3e5};
    const auto history = [&](double rtol) {
      Numbers y{6e8, 5e11, 9e8, 2e8};
      Numbers rows;
      const Statistics work =
          Solver(mechanism, {.rtol = rtol})
              .trace({.count = 1, .species = {y.data()}}, {start_s, times.back(), times, true},
                     [&](const Snapshot& now) {
                       rows.insert(rows.end(), now.species.begin(), now.species.end());
                       return true;
                     });
      CHECK(work.failed == 0);
      return rows;
    };
    const double rtol = random.log_uniform(1e-7, 1e-3);
    CHECK(largest_difference(history(rtol), history(1e-10), 1e4) < 100 * rtol);
  }
}

// C(t) = C(0) - ln(1 + t). Whether it ends below zero turns on errors within the tolerance.
TEST_CASE_FIXTURE(Models, "a flux that leaves little of a species needs every attempt") {
  Random random(7);
  Solver solver(kpp("AC", "2 A = PROD : 0.5;\nA = A + C : -1.0;"), {.rtol = 1e-3});
  Endings endings{};
  for (std::size_t k = 0; k < scaled(200); ++k) {
    const double t = random.uniform(0.5, 3);
    const double left = random.log_uniform(1e-4, 1e-2) * std::log1p(t);
    RandomCell cell{.y = {1, left + std::log1p(t), 0}, .dt_s = t};
    ++endings.at(advance_all(solver, {&cell, 1}).retries);
    CHECK(cell.y[1] >= 0);
    CHECK(std::abs(cell.y[1] - left) < 5e-3);
  }
  for (const int cells : endings) CHECK(cells > 0);
}

}  // namespace
}  // namespace kindling::test
