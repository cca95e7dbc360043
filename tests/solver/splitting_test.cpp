// What splitting schemes put into a cell, and what they get back.
#include <numeric>

#include "cli/workbench.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "sundials_peers.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

constexpr double gas_constant = gas_constant_J_kmol_K;

// Per kilogram.
struct Properties {
  double energy = 0;
  double heat_capacity = 0;
  double moles = 0;
};

Properties properties(std::span<const double> y, double T, bool internal) {
  Properties sum;
  const MechanismData& data = MechanismAccess::data(hydrogen().mechanism);
  for (std::size_t i = 0; i < data.species.size(); ++i) {
    const Thermo& thermo = data.species[i].thermo;
    const auto values =
        thermo_values(T > thermo.bounds_K[1] ? thermo.fits.back() : thermo.fits[0], T);
    const double moles = y[i] / data.species[i].weight_kg_kmol;
    sum.energy += moles * gas_constant * T * (values.h_over_RT - (internal ? 1 : 0));
    sum.heat_capacity += moles * gas_constant * (values.cp_over_R - (internal ? 1 : 0));
    sum.moles += moles;
  }
  return sum;
}

struct Forcing {
  Numbers species_source{-20, 1, 0, 300, 0, 50, 0, 0, 0, -331};
  double energy_source = 2e9;
  double pressure_rate = 0;
};

// The reactor's equations in mass fractions and temperature, written apart from the engine's own.
Numbers solve_by_cvode(Numbers y, double pressure, Reactor reactor, const Forcing& forcing) {
  const Mechanism& mechanism = hydrogen().mechanism;
  Solver kinetics(mechanism, {.max_undershoot = 1, .max_sum_error = 1});
  const bool internal = reactor == Reactor::constant_volume;
  const auto density_at = [&](double t, std::span<const double> state) {
    return (pressure + t * forcing.pressure_rate) /
           (gas_constant * state.back() * properties(state, state.back(), internal).moles);
  };
  const double first_density = density_at(0, y);
  const auto rhs = [&](double t, std::span<const double> state, std::span<double> f) {
    Numbers copy(state.begin(), state.end());
    const double density =
        reactor == Reactor::constant_pressure ? density_at(t, state) : first_density;
    kinetics.production_rates({.count = 1,
                               .temperature_K = {&copy.back()},
                               .species = {copy.data()},
                               .density = {&density}},
                              {f.data()});
    for (std::size_t i = 0; i + 1 < f.size(); ++i) {
      f[i] = f[i] * mechanism.molecular_weight(i) / density + forcing.species_source[i];
    }
    f.back() = (forcing.energy_source + forcing.pressure_rate / density -
                properties(f, state.back(), internal).energy) /
               properties(state, state.back(), internal).heat_capacity;
  };
  const ode::Options options{.end = 10 * dt_s, .rtol = 1e-11, .atol = {1e-16}};
  REQUIRE(bench::solve_with_sundials({rhs}, y, options).status == Status::ok);
  return y;
}

TEST_CASE("forced cells match CVODE, with constraints or without, by temperature or by energy") {
  const Numbers start{0.02, 1e-5, 1e-5, 0.2, 1e-4, 0.03, 1e-5, 1e-5, 0.01, 0.73986, 1150};
  for (const Reactor reactor :
       {Reactor::constant_pressure, Reactor::constant_volume, Reactor::constant_enthalpy}) {
    const bool internal = reactor == Reactor::constant_volume;
    const Forcing forcing{.pressure_rate = internal ? 0 : 4e8};
    const Numbers expected = solve_by_cvode(start, 2e5, reactor, forcing);
    for (const int variant : {0, 1, 2}) {
      Numbers y = start;
      double pressure = 2e5;
      double energy = properties(y, y.back(), internal).energy;
      Cells cells{.count = 1,
                  .temperature_K = {&y.back()},
                  .pressure = {&pressure},
                  .species = {y.data()},
                  .species_source = {forcing.species_source.data()},
                  .energy_source = {&forcing.energy_source},
                  .pressure_rate = {internal ? nullptr : &forcing.pressure_rate}};
      if (variant == 2) {
        cells.energy = {&energy};
        y.back() = 300;
      }
      Solver(hydrogen().mechanism, {.reactor = reactor, .rtol = 1e-9, .conserve = variant == 1})
          .advance(cells, 10 * dt_s);
      CHECK(largest_difference(y, expected, 1e-5) < 1e-6);
      if (variant == 2) CHECK(energy == within(properties(y, y.back(), internal).energy, 1e-11));
    }
  }
}

TEST_CASE("mean rates and heat release describe the step, and leave the state") {
  const auto& [mechanism, start] = hydrogen();
  GasCells end = advanced(hydrogen());
  GasCells own = start;
  Numbers rates(own.species.size());
  Numbers heat(own.count());
  Cells cells = own.view();
  cells.mean_rates = cell_major(rates.data(), own.width());
  cells.heat_release = {heat.data()};
  Solver(mechanism).advance(cells, dt_s);
  CHECK(own == start);
  for (std::size_t k = 0; k < rates.size(); ++k) own.species[k] += dt_s * rates[k];
  CHECK(largest_difference(own.species, end.species, 1e-2) < 1e-13);
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    const double absorbed =
        properties(std::span(rates).subspan(cell * own.width()), 298.15, false).energy;
    CHECK(heat[cell] == within(-absorbed, 1e-9));
  }
}

TEST_CASE("a mask, a threshold and each cell's own dt") {
  const auto& [mechanism, start] = hydrogen();
  GasCells own = start;
  std::vector<std::int32_t> mask;
  Numbers steps;
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    mask.push_back(cell % 3 == 0 ? 0 : 1);
    steps.push_back(cell % 2 == 0 ? dt_s : 2 * dt_s);
  }
  std::vector<std::int32_t> costs(own.count(), -1);
  Cells cells = own.view();
  cells.mask = {mask.data()};
  cells.dt_s = {steps.data()};
  cells.cost = {costs.data()};
  Solver(mechanism, {.min_temperature_K = 900}).advance(cells, 1);
  std::array expected{advanced(hydrogen()), advanced(hydrogen(), {}, 2 * dt_s), start};
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    const bool rests = mask[cell] == 0 || start.temperature_K[cell] < 900;
    CHECK(same_bits(own.row(cell), expected[rests ? 2 : cell % 2].row(cell)));
    CHECK((costs[cell] == 0) == rests);
  }
}

TEST_CASE("a species' own tolerance is the one that counts") {
  Options options{.rtol = 1e-3};
  const auto steps = [&] {
    GasCells own = hydrogen().cells;
    return Solver(hydrogen().mechanism, options).advance(own.view(), dt_s).steps;
  };
  const std::uint64_t usual = steps();
  options.species_atol.assign(10, 1e-12);
  CHECK(steps() == usual);
  options.species_atol.assign(10, 1e-6);
  CHECK(steps() < usual);
}

TEST_CASE_FIXTURE(Workbench, "multipliers and named parameters act on each cell") {
  const Mechanism decay(
      write("decay.kpp", "#DEFVAR\nA = IGNORE;\nB = IGNORE;\n#EQUATIONS\nA = B : 2 * J1;\n"));
  Numbers y{1, 0, 1, 0};
  const Numbers light{1, 2};
  const Numbers multipliers{0.5, 0.1};
  const std::array<NamedColumn, 1> parameters{{{"j1", {light.data()}}}};
  Cells cells{.count = 2,
              .species = cell_major(y.data(), 2),
              .rate_multipliers = cell_major(multipliers.data(), 1)};
  Solver solver(decay, {.rtol = 1e-9, .multiplied_reactions = {0}});
  CHECK_HAS(refusal([&] { solver.advance(cells, 1); }), "J1");
  cells.parameters = parameters;
  solver.advance(cells, 1);
  CHECK(y[0] == within(std::exp(-1), 1e-7));
  CHECK(y[2] == within(std::exp(-0.4), 1e-7));
}

// A host's steps cut the induction into pieces, in each of which the radicals are far below atol.
TEST_CASE("an ignition that is split into many calls keeps its delay at loose tolerances") {
  Random random(1);
  for (int trial = 0; trial < 24; ++trial) {
    const double fuel = random.uniform(0.012, 0.055);
    Numbers y{fuel, 0, 0, 0.233 * (1 - fuel), 0, 0, 0, 0, 0, 0.767 * (1 - fuel)};
    double T = random.uniform(950, 1500);
    double P = random.log_uniform(3e4, 3e6);
    double delay_s = 0;
    Cells cell{.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {y.data()}};
    Solver(hydrogen().mechanism, {.rtol = 1e-9, .atol = 1e-22})
        .ignition_delays(cell, {.criterion = "rise", .delay_s = {&delay_s}});

    const double stop_K = T + 400;
    const double dt = delay_s / random.uniform(5, 200);
    Solver loose(hydrogen().mechanism, {.rtol = 1e-3, .atol = 1e-8});
    double time_s = 0;
    double elapsed_s = dt;
    cell.elapsed_s = {&elapsed_s};
    for (; elapsed_s == dt && time_s < 2 * delay_s; time_s += elapsed_s) {
      if (time_s > 0.8 * delay_s) cell.stop_temperature_K = {&stop_K};
      loose.advance(cell, dt);
    }
    CHECK(time_s == within(delay_s, 0.005));
  }
}

TEST_CASE_FIXTURE(Workbench, "failed cells are written as a table that the command replays") {
  GasCells own = hydrogen().cells;
  own.temperature_K[5] = -1;
  Solver solver(hydrogen().mechanism, {.max_steps = 40});
  const std::size_t failed = solver.advance(own.view(), dt_s).failed;
  REQUIRE(failed > 1);
  solver.write_failed_cells(own.view(), dt_s, "failed.csv");
  std::string command = read("failed.csv");
  command.resize(command.find('\n'));
  std::erase(command, '\'');
  CHECK(kindling(command.substr(std::string_view("# kindling ").size())) == 3);
  const std::string count = std::to_string(failed);
  CHECK_HAS(err, count + " of " + count + " cells failed");
  CHECK_HAS(out, ",5,bad_temperature");
}

}  // namespace
}  // namespace kindling::test
