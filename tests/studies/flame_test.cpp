// Transport properties and flames, against published integrals, Cantera and finite differences.
#include <fstream>
#include <numeric>

#include "cli/workbench.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "transport/collision_integrals.hpp"

namespace kindling::test {
namespace {

class CanteraMixtures : public Workbench {
 public:
  // Runs a command on a table that cantera_flames.py has written. Returns the largest difference.
  double difference(std::string line, const std::string& name) {
    const std::string path = KINDLING_SOURCE_DIR "/tests/studies/" + name + ".csv";
    std::filesystem::copy(path, name);
    std::string header;
    std::getline(std::ifstream(path) >> std::ws, header);
    std::vector<std::string> results;
    std::istringstream names(header);
    for (std::string column; std::getline(names, column, ',');) {
      if (column.starts_with("due_")) results.push_back(column.substr(4));
    }
    for (const std::string& result : results) line += " --keep due_" + result;
    Columns rows = table_of(line + " --cells " + name);
    Numbers found;
    Numbers due;
    for (const std::string& result : results) {
      found.insert(found.end(), rows[result].begin(), rows[result].end());
      due.insert(due.end(), rows["due_" + result].begin(), rows["due_" + result].end());
    }
    REQUIRE(found.size() > 1);
    return largest_difference(found, due, 0);
  }
};

// Random mixtures of hydrogen, oxygen, nitrogen and steam that burn.
GasCells fresh_hydrogen(std::size_t count) {
  const Mechanism& mechanism = hydrogen().mechanism;
  Random random(count);
  GasCells cells;
  while (cells.count() < count) {
    Numbers Y(mechanism.species_count());
    Y[*mechanism.species_index("H2")] = random.log_uniform(0.018, 0.08);
    Y[*mechanism.species_index("O2")] = random.uniform(0.2, 0.4);
    Y[*mechanism.species_index("H2O")] = random.uniform(0.01, 0.1);
    Y[*mechanism.species_index("N2")] = 1 - std::reduce(Y.begin(), Y.end());
    cells.add(random.uniform(250, 800), random.log_uniform(1e4, 5e6), Y);
  }
  return cells;
}

Numbers speeds_of(Solver& solver, const Cells& cells, Flames flames = {}) {
  Numbers speeds(cells.count);
  flames.speed = {speeds.data()};
  CHECK(solver.flames(cells, flames).failed == 0);
  return speeds;
}

TEST_CASE("the collision integrals are the published ones") {
  CollisionIntegrals integrals;
  // Neufeld, Janzen and Aziz (1972), whose fits are good to about 0.1%.
  for (int step = 0; step < 60; ++step) {
    const double t = 0.3 * std::pow(1.1, step);
    CAPTURE(t);
    CHECK(integrals.at(t, 0).diffusion ==
          within(1.06036 * std::pow(t, -0.1561) + 0.193 * std::exp(-0.47635 * t) +
                     1.03587 * std::exp(-1.52996 * t) + 1.76474 * std::exp(-3.89411 * t),
                 3e-3));
    CHECK(integrals.at(t, 0).viscosity ==
          within(1.16145 * std::pow(t, -0.14874) + 0.52487 * std::exp(-0.7732 * t) +
                     2.16178 * std::exp(-2.43787 * t),
                 5e-3));
  }
}

TEST_CASE_FIXTURE(CanteraMixtures, "transport properties are Cantera's") {
  CHECK(difference("transport h2.yaml", "transport_h2") < 0.015);
  CHECK(difference("transport gri30.yaml", "transport_gri30") < 0.015);
}

TEST_CASE_FIXTURE(CanteraMixtures, "flame speeds are Cantera's, on extrapolated grids") {
  CHECK(difference("flame h2.yaml", "flames_h2") < 0.003);
  CHECK(difference("flame h2.yaml --soret", "flames_soret") < 0.003);
  CHECK(difference("flame gri30.yaml", "flames_gri30") < 0.003);
}

TEST_CASE("transport and flames follow the host's units") {
  GasCells si = fresh_hydrogen(1);
  GasCells cgs = si;
  cgs.pressure_Pa[0] *= 10;
  const auto results = [](GasCells& gas, Units units) {
    Solver solver(hydrogen().mechanism, {.units = units});
    Numbers values(4 + gas.width());
    solver.flames(gas.view(), {.speed = {values.data()}, .thickness = {&values[1]}});
    solver.transport(gas.view(), {&values[2]}, {&values[3]}, {&values[4]});
    return values;
  };
  Numbers due = results(si, {});
  const std::array factors{1e2, 1e2, 10.0, 1e5};
  for (std::size_t k = 0; k < due.size(); ++k) due[k] *= k < factors.size() ? factors[k] : 1e4;
  CHECK(largest_difference(results(cgs, cgs_units), due, 0) < 1e-6);
}

TEST_CASE("a flame is within its error, and its bits depend on its own row alone") {
  GasCells cells = fresh_hydrogen(24);
  Solver solver(hydrogen().mechanism, {.threads = 2});
  const Numbers usual = speeds_of(solver, cells.view());
  CHECK(largest_difference(usual, speeds_of(solver, cells.view(), {.error = 3e-5}), 0) < 0.003);
  for (std::size_t cell = cells.count(); cell-- > 18;) {
    GasCells alone;
    alone.add(cells, cell);
    CHECK(speeds_of(solver, alone.view())[0] == usual[cell]);
  }
  for (const Isa isa : available_isas()) {
    Solver other(hydrogen().mechanism, {.isa = isa});
    Cells few = cells.view();
    few.count = 3;
    CHECK(largest_difference(speeds_of(other, few), std::span(usual).first(3), 0) < 1e-4);
  }
}

TEST_CASE("a flame's sensitivities are its finite differences") {
  const Mechanism& mechanism = hydrogen().mechanism;
  const std::size_t reactions = mechanism.reaction_count();
  const std::size_t width = reactions + 2 + mechanism.species_count();
  std::vector<std::size_t> all(reactions);
  std::iota(all.begin(), all.end(), 0U);
  Solver solver(mechanism, {.multiplied_reactions = all});
  GasCells gas = fresh_hydrogen(3);
  for (const bool soret : {false, true}) {
    const auto speeds = [&](std::size_t item, double factor, Table<double> gradient = {}) {
      GasCells moved = gas;
      Numbers multipliers(reactions, 1);
      if (item < reactions) multipliers[item] = factor;
      for (std::size_t cell = 0; item >= reactions && cell < moved.count(); ++cell) {
        (item == reactions       ? moved.temperature_K[cell]
         : item == reactions + 1 ? moved.pressure_Pa[cell]
                                 : moved.row(cell)[item - reactions - 2]) *= factor;
      }
      Cells cells = moved.view();
      cells.rate_multipliers = {multipliers.data(), 0};
      cells.sensitivity = gradient;
      return speeds_of(solver, cells, {.error = 1e-3, .soret = soret});
    };
    Numbers gradient(gas.count() * width);
    speeds(0, 1, cell_major(gradient.data(), width));
    for (const std::size_t item : {std::size_t{7}, std::size_t{10}, reactions, reactions + 1,
                                   reactions + 2, reactions + 7}) {
      const Numbers more = speeds(item, std::exp(0.03));
      const Numbers less = speeds(item, std::exp(-0.03));
      for (std::size_t cell = 0; cell < gas.count(); ++cell) {
        CAPTURE(item);
        CHECK(gradient[cell * width + item] ==
              doctest::Approx(std::log(more[cell] / less[cell]) / 0.06).epsilon(0.01).scale(0.3));
      }
    }
  }
}

TEST_CASE_FIXTURE(Workbench, "a profile is a cell table that conserves mass, and burns its fuel") {
  Columns flame = table_of("flame h2.yaml --fuel H2 --T 300 --phi 0.7 --profiles points.csv");
  Columns points = table_of("thermo h2.yaml --cells points.csv");
  Columns rates = table_of("rates h2.yaml --cells points.csv");
  const Columns later = table_of("batch h2.yaml --cells points.csv --dt 0");
  const Numbers& x = points["x"];
  REQUIRE(x.size() > 50);
  const double mass_flux = flame["flame_speed"][0] * points["density"][0];
  double burnt = 0;
  for (std::size_t i = 1; i + 1 < x.size(); ++i) {
    CHECK(points["velocity"][i] * points["density"][i] == within(mass_flux, 0.01));
    burnt -= 2.016 * rates["H2"][i] * (x[i + 1] - x[i - 1]) / 2;
  }
  CHECK(burnt == within(mass_flux * later.at("H2")[0], 0.01));
  CHECK(points["enthalpy"].back() ==
        doctest::Approx(points["enthalpy"][0]).epsilon(1e-4).scale(1e6));
}

TEST_CASE_FIXTURE(Workbench, "a quasi-steady species balances at each point of a flame") {
  const auto imbalance = [&](const std::string& options) {
    table_of("flame h2.yaml --fuel H2 --T 300 --phi 0.8 --profiles points.csv" + options);
    Columns rates = table_of("rates h2.yaml --cells points.csv");
    const auto [least, most] = std::ranges::minmax(rates["HO2"]);
    return (most - least) / std::ranges::max(rates["H2O"]);
  };
  CHECK(imbalance(" --qss HO2") < 0.05 * imbalance(""));
}

TEST_CASE_FIXTURE(Workbench, "a gas without a flame has a status that says why") {
  write("odd.csv",
        "T,P,H2,O2,N2\n300,1e5,0,0.2,0.8\n300,1e5,0.003,0.2,0.797\n"
        "1500,1e5,0.03,0.2,0.77\n50,1e5,0.03,0.2,0.77\n");
  CHECK(kindling("flame h2.yaml --cells odd.csv --out -") == 3);
  for (const char* row :
       {"0.8,nan,nan,no_flame", "0.797,nan,nan,no_flame", "nan,autoignition", "nan,beyond_thermo"})
    CHECK_HAS(out, row);
  write("cooled.csv", "T,P,fuel,phi,residence_time\n300,1e5,H2,1,1\n");
  CHECK(kindling("flame h2.yaml --cells cooled.csv --out -") == 2);
  CHECK_HAS(err, "no use for residence_time");
}

TEST_CASE_FIXTURE(Workbench, "transport data that cannot be used are refused by file and species") {
  std::stringstream whole;
  whole << std::ifstream("h2.yaml").rdbuf();
  const auto refusal_with = [&](const std::string& old_text, const std::string& new_text) {
    std::string text = whole.str();
    write("odd.yaml", text.replace(text.find(old_text), old_text.size(), new_text));
    CHECK(kindling("flame odd.yaml --fuel H2 --T 300 --out -") == 2);
    return err;
  };
  CHECK_HAS(refusal_with("diameter: 2.92", "diameter: -2.92"),
            "odd.yaml: the species 'H2' needs a diameter");
  CHECK_HAS(refusal_with("well-depth: 38", "well-depth: 0"), "'H2' needs a well depth");
  CHECK_HAS(refusal_with("dipole: 1.844", "dipole: 18.44"), "'H2O' has a dipole");
  CHECK_HAS(refusal_with("geometry: linear", "geometry: bent"), "'H2' has no transport data");
  CHECK_HAS(refusal_with("mixture-averaged", "unity-Lewis-number"), "'unity-Lewis-number'");
  CHECK(kindling("flame gas.yaml --fuel H2 --T 300 --out -") == 2);
  CHECK_HAS(err, "gas.yaml: no species has transport data");
}

}  // namespace
}  // namespace kindling::test
