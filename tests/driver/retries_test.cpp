// What the check of results catches, and what the driver does about it.
#include "cli/commands/setup.hpp"
#include "driver/models.hpp"
#include "driver/result_check.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

// Over R, and summed species by species.
double energy_of(const MechanismData& data, std::span<const double> fractions, double T,
                 Reactor reactor) {
  double sum = 0;
  for (std::size_t i = 0; i < data.species.size(); ++i) {
    const Thermo& thermo = data.species[i].thermo;
    const double h = thermo_values(thermo.fits[T > thermo.bounds_K[1] ? 1 : 0], T).h_over_RT;
    sum += fractions[i] / data.species[i].weight_kg_kmol * T *
           (h - (reactor == Reactor::constant_volume ? 1 : 0));
  }
  return sum;
}

TEST_CASE("an adiabatic cell returns its energy to rounding, at any tolerance") {
  const auto& [mechanism, sampled] = hydrogen();
  const MechanismData& data = MechanismAccess::data(mechanism);
  GasCells start = sampled;
  for (std::size_t cell = 0; cell < start.count(); cell += 3) {
    start.row(cell)[*mechanism.species_index("AR")] = -1e-3;
  }
  for (const Reactor reactor :
       {Reactor::constant_pressure, Reactor::constant_volume, Reactor::constant_enthalpy}) {
    for (const double rtol : {0.1, 1e-3, 1e-7}) {
      GasCells end = advanced({mechanism, start}, {.reactor = reactor, .rtol = rtol}, 1e-2);
      for (std::size_t cell = 0; cell < end.count(); ++cell) {
        const double gain = energy_of(data, end.row(cell), end.temperature_K[cell], reactor) -
                            energy_of(data, start.row(cell), start.temperature_K[cell], reactor);
        CHECK(std::abs(gain) < 1e-11);  // cp / R is about 0.15, so this is 1e-10 K
      }
    }
  }
}

TEST_CASE("a cell that stops has both its energy and the temperature to stop at") {
  const Mechanism& mechanism = hydrogen().mechanism;
  const MechanismData& data = MechanismAccess::data(mechanism);
  const Numbers fresh = cli::make_premixer({"H2"}, mechanism).mass_fractions(1);
  GasCells own;
  Numbers stops;
  for (int k = 1; k <= 30; ++k) {
    own.add(1100, 1e5, fresh);
    stops.push_back(1100 + 50 * k);
  }
  Cells cells = own.view();
  cells.stop_temperature_K = {stops.data()};
  CHECK(Solver(mechanism, {.rtol = 1e-3}).advance(cells, 1).failed == 0);
  CHECK(largest_difference(own.temperature_K, stops, 0) < 1e-10);
  const double energy = energy_of(data, fresh, 1100, {});
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    CHECK(energy_of(data, own.row(cell), own.temperature_K[cell], {}) == within(energy, 1e-13));
  }
}

TEST_CASE("the check mends a small fault in a result, and names a large one") {
  const Mechanism& mechanism = hydrogen().mechanism;
  ReactorModel model(MechanismAccess::data(mechanism), {});
  model.add_invariants();
  const auto index = [&](const char* name) { return *mechanism.species_index(name); };
  const std::size_t T = model.species_count();
  CellProblem cell = model.blank_cell();
  cell.inputs[Input::temperature_K] = {900};
  cell.rtol = 1e-4;
  cell.atol = 1e-12;
  cell.y[index("H2")] = cell.y[index("O2")] = cell.y[index("H2O")] = 0.01;
  cell.y[T] = 900;
  Numbers y;
  const auto status_after = [&](std::size_t component, double change) {
    y = cell.y;
    y[component] += change;
    return ResultCheck(model).restore(cell, 1, y, policy::to_end);
  };
  CHECK(status_after(T, 0.5) == Status::ok);
  CHECK(y[T] == within(900, 1e-14));
  CHECK(status_after(index("H2"), 1e-7) == Status::ok);
  CHECK(y[index("H2")] + y[index("H2O")] == within(0.02, 1e-14));
  CHECK(2 * y[index("O2")] + y[index("H2O")] == within(0.03, 1e-14));
  CHECK(status_after(index("H"), -1e-11) == Status::ok);
  CHECK(y[index("H")] == 0);

  CHECK(status_after(T, 5) == Status::not_conserved);
  CHECK(status_after(index("H2"), 1e-4) == Status::not_conserved);
  CHECK(status_after(index("H"), -1e-9) == Status::negative_result);
  CHECK(status_after(index("H"), NAN) == Status::not_finite);

  // A wall has taken what is 2 K here, and a flow a tenth of the water.
  cell.inputs[Input::heat_loss_W_m3_K] = cell.inputs[Input::residence_time_s] = {1};
  cell.has_moved_on = true;
  Integrals integrals;
  model.clear(integrals, {.exchange = true});
  integrals.exchange[T + index("H2O")] = -0.001;
  Numbers end = cell.y;
  end[index("H2O")] = 0.009;
  integrals.energy_J_kg = model.energy_of(std::span(end).first(T)).at(898) -
                          model.energy_of(std::span(cell.y).first(T)).at(900);
  const auto keeps_totals = [&](double kelvin, double oxygen) {
    y = end;
    y[T] = kelvin;
    y[index("O2")] = oxygen;
    ResultCheck check(model);
    return check.restore(cell, 1, y, policy::to_end) == Status::ok &&
           check.keeps_integrals(cell, y, integrals, 100);
  };
  CHECK(keeps_totals(898, 0.01));
  CHECK_FALSE(keeps_totals(900, 0.01));
  CHECK_FALSE(keeps_totals(898, 0.01001));
}

TEST_CASE_FIXTURE(Models, "a cell that misses in every attempt fails by name, and is untouched") {
  const Outcome end = advance_one(kpp("ABC", "A = B : 1.0;\nB = B + C : -1.0;"), {1, 0, 0}, 1);
  CHECK(end.status == Status::negative_result);
  CHECK(end.y == Numbers{1, 0, 0});
  CHECK(end.statistics.retries == 2);
  CHECK(end.statistics.fallbacks == 1);
}

TEST_CASE_FIXTURE(Models, "a yield below zero may take its species below zero") {
  const Outcome end = advance_one(kpp("ABC", "A = B - 0.5 C : 1.0;"), {1, 0, 0}, 1);
  CHECK(end.status == Status::ok);
  CHECK(end.y[2] == within(0.5 * std::expm1(-1), 1e-5));
}

TEST_CASE_FIXTURE(Models, "a history is checked and retried, and gives each of its rows once") {
  const Mechanism e5 = kpp(
      "ABCD", "A = B + C : 7.89e-10;\nA + C = D : 1.1e7;\nB + C = PROD : 1.13e9;\nD = C : 1.13e3;");
  const Numbers decades{0, 1e1, 1e3, 1e5, 1e7, 1e9, 1e11, 1e13};
  for (const Numbers& times_s : {decades, Numbers{}}) {
    Numbers y{1.76e-3, 0, 0, 0};
    Numbers seen;
    const Statistics statistics =
        Solver(e5, {.atol = 1e-28})
            .trace({.count = 1, .species = {y.data()}}, {.end_s = 1e13, .times_s = times_s},
                   [&](const Snapshot& now) {
                     seen.push_back(now.time_s);
                     return true;
                   });
    CHECK(statistics.retries > 0);
    CHECK(y[1] == within(8.8612e-23, 1e-3));
    CHECK(std::ranges::adjacent_find(seen, std::greater_equal()) == seen.end());
    CHECK((times_s.empty() ? seen.back() == 1e13 : seen == times_s));
  }
}

TEST_CASE_FIXTURE(Models, "a history ends before its first row that misses") {
  // C falls below zero at t = 1.
  const Mechanism mechanism = kpp("AC", "A = A + C : -1.0;");
  Numbers y{1, 1};
  Status status = Status::ok;
  Numbers seen;
  const Numbers times_s{0.25, 0.75, 1.25};
  Solver(mechanism).trace({.count = 1, .species = {y.data()}, .status = {&status}},
                          {.end_s = 2, .times_s = times_s}, [&](const Snapshot& now) {
                            seen.push_back(now.species[1]);
                            return true;
                          });
  CHECK(status == Status::negative_result);
  CHECK(largest_difference(seen, Numbers{0.75, 0.25}, 0) < 1e-12);
}

TEST_CASE_FIXTURE(Models, "max_steps counts all of a cell's steps, across sunrises and retries") {
  const Mechanism sunlit = kpp("AB", "A = B : 1e-3 * SUN;\nB = A : 1e-4;");
  const auto ten_days = [&](int max_steps) {
    Numbers y{1, 0};
    return Solver(sunlit, {.max_steps = max_steps})
        .trace({.count = 1, .species = {y.data()}}, {.end_s = 864000, .diurnal_sun = true},
               [](const Snapshot&) { return true; });
  };
  const int steps = static_cast<int>(ten_days(100000).steps);
  CHECK(ten_days(2 * steps).failed == 0);
  CHECK(ten_days(steps / 2).failed == 1);
  CHECK(ten_days(steps / 2).steps <= steps / 2);

  const Mechanism seeded = kpp("ABCD", "A + B = 2 B : 1.0;\nC = D : 0.3;");
  const Statistics whole = advance_one(seeded, {1, 1e-40, 1, 0}, 100).statistics;
  REQUIRE(whole.retries == 1);
  const int too_few = static_cast<int>(whole.steps) - 1;
  const Outcome cut = advance_one(seeded, {1, 1e-40, 1, 0}, 100, {.max_steps = too_few});
  CHECK(cut.status == Status::too_many_steps);
  CHECK(cut.statistics.steps <= too_few);
}

}  // namespace
}  // namespace kindling::test
