// Times the temperature from the enthalpy beside Cantera, on one thread.
// Usage: cantera_enthalpy MECH.yaml...
#include <cantera/core.h>
#include <kindling/kindling.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>

namespace {

constexpr std::size_t cell_count = 4096;
constexpr int rounds = 15;
constexpr double guess_error = 0.02;  // as after a step of a flow solver

using Numbers = std::vector<double>;

// Random mixtures of all species, from 300 to 3500 K.
struct States {
  explicit States(Cantera::ThermoPhase& gas) : Y(cell_count * gas.nSpecies()) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform;
    for (double& fraction : Y) fraction = std::pow(1e-6, uniform(random));
    for (std::size_t cell = 0; cell < cell_count; ++cell) {
      double* const own = &Y[cell * gas.nSpecies()];
      gas.setState_TPY(300 + 3200 * uniform(random), pressure_Pa, own);
      gas.getMassFractions(own);
      enthalpies.push_back(gas.enthalpy_mass());
      guesses_K.push_back(gas.temperature() * (1 + guess_error * (2 * uniform(random) - 1)));
    }
  }

  Numbers Y, enthalpies, guesses_K;
  double pressure_Pa = 101325;
};

double seconds_of(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(Numbers values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

void compare(const char* path) {
  const auto solution = Cantera::newSolution(path, "", "none");
  Cantera::ThermoPhase& gas = *solution->thermo();
  States states(gas);
  kindling::Solver solver(kindling::Mechanism(path), {.threads = 1});
  Numbers own_s, ratios, ours, theirs(cell_count);
  for (int round = 0; round < rounds; ++round) {
    ours = states.guesses_K;
    own_s.push_back(seconds_of([&] {
      solver.properties({.count = cell_count,
                         .temperature_K = {ours.data()},
                         .pressure = {&states.pressure_Pa, 0},
                         .species = kindling::cell_major(states.Y.data(), gas.nSpecies()),
                         .energy = {states.enthalpies.data()}});
    }));
    const double peer_s = seconds_of([&] {
      for (std::size_t cell = 0; cell < cell_count; ++cell) {
        gas.setMassFractions_NoNorm(&states.Y[cell * gas.nSpecies()]);
        gas.setTemperature(states.guesses_K[cell]);
        gas.setState_HP(states.enthalpies[cell], states.pressure_Pa);
        theirs[cell] = gas.temperature();
      }
    });
    ratios.push_back(peer_s / own_s.back());
  }
  for (std::size_t cell = 0; cell < cell_count; ++cell)
    ours[cell] = std::abs(ours[cell] / theirs[cell] - 1);
  std::printf("| %zu | %.0f | %.0fx | %.0e |\n", gas.nSpecies(), 1e9 * median(own_s) / cell_count,
              median(ratios), std::ranges::max(ours));
}

}  // namespace

int main(int argc, char** argv) {
  Cantera::suppress_thermo_warnings();
  Cantera::suppress_warnings();
  std::puts("| Species | ns a cell | Beside Cantera | Largest difference |\n|---|---|---|---|");
  for (int k = 1; k < argc; ++k) compare(argv[k]);
}
