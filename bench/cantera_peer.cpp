// Advances a table's cells with Cantera, one reactor restarted for each, and prints its seconds.
// Usage: cantera_peer MECH.yaml CELLS DT RTOL ATOL dense|sparse|volume OUT
// CELLS and OUT hold raw doubles: T, P and the mass fractions of one cell after another. A cell
// that fails comes back as NaN, and its time does not count.
#include <cantera/core.h>
#include <cantera/numerics/AdaptivePreconditioner.h>
#include <cantera/zerodim.h>

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>

namespace {

std::shared_ptr<Cantera::Reactor> make_reactor(const std::shared_ptr<Cantera::Solution>& gas,
                                               const std::string& kind) {
  if (kind == "volume") return std::make_shared<Cantera::IdealGasReactor>(gas, false);
  if (kind == "dense") return std::make_shared<Cantera::IdealGasConstPressureReactor>(gas, false);
  return std::make_shared<Cantera::IdealGasConstPressureMoleReactor>(gas, false);
}

void precondition(Cantera::ReactorNet& network) {
  Cantera::AnyMap settings;
  settings["skip-third-bodies"] = true;
  settings["skip-falloff"] = true;
  network.setDerivativeSettings(settings);
  network.setPreconditioner(std::make_shared<Cantera::AdaptivePreconditioner>());
  network.setLinearSolverType("GMRES");
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 8) return 2;
  Cantera::suppress_thermo_warnings();
  Cantera::suppress_warnings();
  const std::string kind = argv[6];
  const auto gas = Cantera::newSolution(argv[1], "", "none");
  Cantera::ThermoPhase& state = *gas->thermo();
  const auto reactor = make_reactor(gas, kind);
  Cantera::ReactorNet network(reactor);
  network.setTolerances(std::stod(argv[4]), std::stod(argv[5]));
  network.setMaxSteps(100000);
  if (kind == "sparse") precondition(network);

  std::ifstream in(argv[2], std::ios::binary);
  std::ofstream out(argv[7], std::ios::binary);
  std::vector<double> row(2 + state.nSpecies());
  const auto bytes = static_cast<std::streamsize>(row.size() * sizeof(double));
  std::chrono::duration<double> time{};
  while (in.read(reinterpret_cast<char*>(row.data()), bytes)) {
    const auto start = std::chrono::steady_clock::now();
    try {
      state.setState_TPY(row[0], row[1], &row[2]);
      // 30 kg, so that atol on the sparse reactor's kilomoles is about that on mass fractions.
      reactor->setInitialVolume(30 / state.density());
      reactor->syncState();
      network.setInitialTime(0);
      network.advance(std::stod(argv[3]));
      row[0] = state.temperature();
      state.getMassFractions(&row[2]);
      time += std::chrono::steady_clock::now() - start;
    } catch (const Cantera::CanteraError&) {
      row[0] = NAN;
    }
    out.write(reinterpret_cast<const char*>(row.data()), bytes);
  }
  std::cout << time.count() << '\n';
}
