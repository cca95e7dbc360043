// Properties, equilibria and shocks, against Cantera's values and closed forms.
#include <fstream>

#include "cli/workbench.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

class CanteraStates : public Workbench {
 public:
  // Runs a command on the states that cantera_thermo.py has written, and keeps its results.
  Columns run(const std::string& command, const std::string& name) {
    std::ifstream file(KINDLING_SOURCE_DIR "/tests/studies/thermo_" + name + ".csv");
    std::stringstream text;
    text << file.rdbuf();
    std::string table = text.str();
    const std::string speed = "due_shock_speed";
    if (command == "shock") table.replace(table.find(speed), speed.size(), "shock_speed");
    write("states.csv", table);
    std::string line = fmt::format("{} {}.yaml --cells states.csv", command, name);
    std::istringstream header(table.substr(0, table.find('\n')));
    for (std::string column; std::getline(header, column, ',');) {
      if (column.starts_with("due_")) line += " --keep " + column;
    }
    return table_of(line);
  }
};

TEST_CASE_FIXTURE(CanteraStates, "properties, equilibria and shocks are Cantera's") {
  for (const std::string name : {"h2", "gri30"}) {
    Columns rows;
    const auto agree = [&](const std::string& column, const std::string& prefix) {
      CAPTURE(name);
      CAPTURE(prefix + column);
      REQUIRE(rows[column].size() == 5);
      CHECK(largest_difference(rows[column], rows[fmt::format("due_{}{}", prefix, column)], 0) <
            1e-9);
    };
    rows = run("thermo --per-species", name);
    for (const char* column : {"density", "enthalpy", "internal_energy", "cp", "cv", "gas_constant",
                               "heat_release", "time_scale_s", "enthalpy(OH)"})
      agree(column, "");
    for (const std::string held : {"HP", "UV", "TP"}) {
      rows = run("equilibrium --hold " + held, name);
      for (const char* column : {"T", "P", "H2O"}) agree(column, held + "_");
    }
    rows = run("shock", name);
    for (const char* column : {"T", "P"}) agree(column, "shock_");
  }
}

TEST_CASE_FIXTURE(Workbench,
                  "a shock in argon follows the closed form, and a slow one is refused") {
  const double sound = std::sqrt(5.0 / 3 * gas_constant_J_kmol_K / 39.95 * 300);
  write("driven.csv", fmt::format("T,P,AR,shock_speed\n300,1e4,1,{}\n", 3 * sound));
  Columns rows = table_of("shock h2.yaml --cells driven.csv");
  // Gaydon and Hurle (1963), for a Mach number of 3.
  CHECK(rows["T"][0] ==
        within(300 * (4.0 / 3 * 9 + 4.0 / 3) * (4 * 9 - 4.0 / 3) / (64.0 / 9 * 9), 1e-10));
  CHECK(rows["P"][0] == within(1e4 * 11 * (4 * 9 - 4.0 / 3) / (2.0 / 3 * 9 + 2), 1e-10));
  CHECK(kindling("shock h2.yaml --cells driven.csv --set shock_speed=300 --out -") == 3);
  CHECK_HAS(out, "300,10000,1,300,0,");
  CHECK_HAS(err, "bad_input");
  CHECK(kindling("shock h2.yaml --cells driven.csv --set shock_speed=1e5 --out -") == 3);
  CHECK_HAS(err, "beyond_thermo");
}

// Argon has only a positive ion, and nitrogen only a negative one. The cp / R of O2 is 3 + T / 1000
// and that of O3 is 7 + (T / 1000)^4, with fits that end at 1000 K.
constexpr std::string_view odd_gas = R"(
units: {length: m, quantity: kmol}
phases:
- {name: gas, thermo: ideal-gas, elements: [O, N, Ar, E], species: all}
species:
- {name: AR, composition: {Ar: 1}, thermo: {model: NASA7, temperature-ranges: [200, 2.0e+4],
   data: [[2.5, 0, 0, 0, 0, 0, 0]]}}
- {name: AR+, composition: {Ar: 1, E: -1}, thermo: {model: NASA7, temperature-ranges: [200, 2.0e+4],
   data: [[2.5, 0, 0, 0, 0, 9.0e+4, 0]]}}
- {name: EL, composition: {E: 1}, thermo: {model: NASA7, temperature-ranges: [200, 2.0e+4],
   data: [[2.5, 0, 0, 0, 0, 0, -11]]}}
- {name: N2, composition: {N: 2}, thermo: {model: NASA7, temperature-ranges: [200, 2.0e+4],
   data: [[3.5, 0, 0, 0, 0, 0, 0]]}}
- {name: N2-, composition: {N: 2, E: 1}, thermo: {model: NASA7, temperature-ranges: [200, 2.0e+4],
   data: [[3.5, 0, 0, 0, 0, 0, 0]]}}
- {name: O2, composition: {O: 2}, thermo: {model: NASA7, temperature-ranges: [200, 1000],
   data: [[3, 1.0e-3, 0, 0, 0, 0, 0]]}}
- {name: O3, composition: {O: 3}, thermo: {model: NASA7, temperature-ranges: [200, 1000],
   data: [[7, 0, 0, 0, 1.0e-12, 0, -60]]}}
)";

TEST_CASE_FIXTURE(Workbench, "ions follow Saha's equation, and need a partner of the other sign") {
  write("odd.yaml", odd_gas);
  Random random(1);
  std::string table = "T,P,X_AR,X_N2\n";
  for (int k = 0; k < 40; ++k)
    table += fmt::format("{},{},{},{}\n", random.uniform(300, 15000), random.log_uniform(10, 1e8),
                         k % 2, 1 - k % 2);
  write("cells.csv", table);
  Columns rows = table_of("equilibrium odd.yaml --cells cells.csv --hold TP");
  for (std::size_t k = 0; k < 40; k += 2) {
    CHECK(rows["X_EL"][k] + rows["X_N2-"][k] == 0);
    const double T = rows["T"][k + 1];
    const double K = std::exp(2.5 * (std::log(T) - 1) - 11 - 9e4 / T) * 101325 / rows["P"][k + 1];
    CHECK(rows["X_EL"][k + 1] == within(K / (K + std::sqrt(K * K + K)), 1e-8));
  }
}

TEST_CASE_FIXTURE(Workbench, "a state is beyond the fits where extrapolation moves its cp by 10%") {
  write("odd.yaml", odd_gas);
  Random random(2);
  for (int k = 0; k < 12; ++k) {
    const double oxygen = random.uniform(0.1, 1);
    const double limit_K = 1000 + 100 * (4 * oxygen + 3.5 * (1 - oxygen)) / oxygen;
    const int status = k % 2 == 0 ? 0 : 3;
    const double T = limit_K * (status == 0 ? 0.999 : 1.001);
    write("cells.csv", fmt::format("T,P,X_O2,X_N2\n{},1e5,{},{}\n", T, oxygen, 1 - oxygen));
    for (const std::string command : {"thermo", "batch --dt 1", "equilibrium --hold TV"})
      CHECK(kindling(command + " odd.yaml --cells cells.csv --out -") == status);
  }
  // These start within the fits.
  write("cells.csv", "T,P,O2\n900,1e5,1\n");
  write("furnace.csv", "t,T\n0,900\n1,1500\n");
  for (const std::string command :
       {"batch --dt 1 --set energy_source=1e6", "shock --set shock_speed=1200",
        "batch --dt 1 --reactor isothermal --forcing furnace.csv",
        "steady --set residence_time=1 --set energy_source=1e6"}) {
    CHECK(kindling(command + " odd.yaml --cells cells.csv --out -") == 3);
    CHECK_HAS(err, "beyond_thermo");
  }
  // Extrapolated so far, the fit of O3 would make it take all the oxygen.
  write("cells.csv", "T,P,X_O2,X_N2\n8000,1e5,0.01,0.99\n");
  CHECK(table_of("equilibrium odd.yaml --cells cells.csv --hold TP")["X_O3"][0] < 1e-6);
}

TEST_CASE_FIXTURE(Workbench, "the command finds T from either energy") {
  write("cells.csv", "P,N2,enthalpy\n1e5,1,1e6\n");
  const double R = gas_constant_J_kmol_K;
  CHECK(table_of("thermo gas.yaml --cells cells.csv --from enthalpy")["T"][0] ==
        within(298.15 + 28.014e6 / 3.3e4, 1e-12));
  write("cells.csv", "density,Y_N2,internal_energy\n2,1,1e6\n");
  Columns rows = table_of("thermo gas.yaml --cells cells.csv --from internal_energy");
  CHECK(rows["T"][0] == within((28.014e6 + 3.3e4 * 298.15) / (3.3e4 - R), 1e-12));
  CHECK(rows["P"][0] == within(2 * R * rows["T"][0] / 28.014, 1e-12));
}

TEST_CASE("T comes back from its energy, from any guess and on either side of a seam") {
  const Sample& sample = methane();
  for (const Isa isa : available_isas()) {
    for (const Reactor reactor : {Reactor::constant_pressure, Reactor::constant_volume}) {
      Solver solver(sample.mechanism, {.reactor = reactor, .isa = isa});
      GasCells own = sample.cells;
      const Numbers due{300, 999.9, 1000, 1000.1, 1368, 1478.1, 3500};
      std::ranges::copy(due, own.temperature_K.begin());
      Numbers energy(own.count());
      Numbers again = energy;
      const auto into = [&](Numbers& values) {
        Properties out;
        (reactor == Reactor::constant_volume ? out.internal_energy : out.enthalpy).data =
            values.data();
        return out;
      };
      solver.properties(own.view(), into(energy));
      for (const double guess : {0.0, 250.0, 1000.0, 9e3, 1e9, double{NAN}}) {
        GasCells guessed = own;
        std::ranges::fill(guessed.temperature_K, guess);
        Cells cells = guessed.view();
        cells.energy = {energy.data()};
        CHECK(solver.properties(cells, into(again)).failed == 0);
        // Where two fits overlap at their seam, either temperature is right.
        CHECK(largest_difference(guessed.temperature_K, own.temperature_K, 0) < 1e-5);
        CHECK(largest_difference(again, energy, 1e6) < 1e-9);
        CHECK(guessed.temperature_K[6] == within(3500, 1e-13));
      }
    }
  }
}

TEST_CASE("a bad or masked cell leaves its neighbours' properties their bits") {
  GasCells own = hydrogen().cells;
  Solver solver(hydrogen().mechanism);
  Numbers due(own.count());
  solver.properties(own.view(), {.cp = {due.data()}});
  std::vector<Status> status(own.count());
  std::vector<std::int32_t> mask(own.count(), 1);
  Numbers cp(own.count(), -1);
  own.temperature_K[0] = NAN;
  own.pressure_Pa[1] = 0;
  own.species[20] = 5;
  mask[3] = 0;
  Cells cells = own.view();
  cells.status = {status.data()};
  cells.mask = {mask.data()};
  CHECK(solver.properties(cells, {.cp = {cp.data()}}).failed == 3);
  CHECK(std::ranges::equal(
      std::span(status).first(4),
      std::array{Status::not_finite, Status::bad_pressure, Status::bad_sum, Status::ok}));
  CHECK((std::isnan(cp[0] + cp[1] + cp[2]) && cp[3] == -1));
  CHECK(same_bits(std::span(cp).subspan(4), std::span(due).subspan(4)));
}

TEST_CASE("properties follow the host's basis and units") {
  GasCells own = hydrogen().cells;
  const Mechanism& h2 = hydrogen().mechanism;
  // The density, the enthalpy, the heat release, the time scale, then the species' enthalpies.
  const auto find = [&](const Options& options) {
    Numbers row(4 + h2.species_count());
    Cells cells = own.view();
    cells.count = 1;
    Solver(h2, options)
        .properties(cells, {.density = {row.data()},
                            .enthalpy = {&row[1]},
                            .heat_release = {&row[2]},
                            .time_scale_s = {&row[3]},
                            .species_enthalpies = {&row[4]}});
    return row;
  };
  const Numbers si = find({});
  const double pressure_Pa = std::exchange(own.pressure_Pa[0], 0);
  for (std::size_t i = 0; i < h2.species_count(); ++i)
    own.species[i] *= 1e-3 * si[0] / h2.molecular_weight(i);
  const Numbers cgs = find({.basis = Basis::concentrations, .units = cgs_units});
  const Numbers due{si[0] / 1e3, 10 * si[0] * si[1], 10 * si[0] * si[2], si[3],
                    1e4 * si[4] * h2.molecular_weight(0)};
  CHECK(largest_difference(std::span(cgs).first(5), due, 0) < 1e-9);
  CHECK(own.pressure_Pa[0] == within(10 * pressure_Pa, 1e-12));
}

}  // namespace
}  // namespace kindling::test
