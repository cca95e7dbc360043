// Cantera's side in C++. Beyond 100 species its preconditioned solver is the faster one.
#include <cantera/core.h>
#include <cantera/numerics/AdaptivePreconditioner.h>
#include <cantera/zerodim.h>

#include "timing.hpp"

namespace calls {
namespace {

class Peer {
 public:
  Peer(std::string call, const char* mechanism)
      : call_(std::move(call)),
        gas_(Cantera::newSolution(mechanism, "",
                                  call_ == "transport" ? "mixture-averaged" : "none")),
        state_(*gas_->thermo()),
        rates_(state_.nSpecies()) {}

  [[nodiscard]] std::size_t width() const { return 2 + state_.nSpecies(); }

  // Cantera keeps what it knows of the last T, so each call moves T a little.
  double ask(const double* row) {
    state_.setState_TPY(row[0] + (nudge_ = 1e-9 - nudge_), row[1], row + 2);
    if (call_ == "properties") {
      rates_[0] = state_.density() + state_.enthalpy_mass() + state_.intEnergy_mass() +
                  state_.cv_mass() + state_.meanMolecularWeight();
      return state_.cp_mass();
    }
    if (call_ == "transport") {
      Cantera::Transport& transport = *gas_->transport();
      transport.getMixDiffCoeffs(rates_.data());
      rates_[0] += transport.thermalConductivity();
      return transport.viscosity();
    }
    if (call_ == "rates") {
      gas_->kinetics()->getNetProductionRates(rates_.data());
      return rates_[0];
    }
    if (call_ != "equilibrium") return integrate();
    state_.equilibrate("HP");
    return state_.temperature();
  }

 private:
  void make_network() {
    const bool is_large = state_.nSpecies() > 100;
    reactor_ = Cantera::newReactor4(
        is_large ? "IdealGasConstPressureMoleReactor" : "IdealGasConstPressureReactor", gas_,
        false);
    // 30 kg, so that atol on kilomoles is about that on mass fractions.
    reactor_->setInitialVolume(30 / state_.density());
    if (call_ == "steady") {
      const auto inlet = Cantera::newReservoir(gas_, false);
      flows_ = {std::make_shared<Cantera::MassFlowController>(inlet, reactor_),
                std::make_shared<Cantera::MassFlowController>(reactor_, inlet)};
      for (const auto& flow : flows_) flow->setMassFlowRate(30 / residence_time_s);
      inlet_ = inlet;
    }
    network_ = std::make_unique<Cantera::ReactorNet>(reactor_);
    network_->setTolerances(1e-6, 1e-12);
    network_->setMaxSteps(100000);
    if (!is_large) return;
    Cantera::AnyMap settings;
    settings["skip-third-bodies"] = true;
    settings["skip-falloff"] = true;
    network_->setDerivativeSettings(settings);
    network_->setPreconditioner(std::make_shared<Cantera::AdaptivePreconditioner>());
    network_->setLinearSolverType("GMRES");
  }

  double integrate() {
    const double first_K = state_.temperature();
    if (!network_ || call_ == "steady") make_network();
    reactor_->setInitialVolume(30 / state_.density());
    reactor_->syncState();
    network_->setInitialTime(0);
    if (call_ == "step") network_->advance(step_s);
    if (call_ == "steady") network_->advance(20 * residence_time_s);
    for (int k = 1; call_ == "history" && k <= history_rows; ++k)
      network_->advance(history_s * k / history_rows);
    while (call_ == "ignition" && state_.temperature() < first_K + rise_K) network_->step();
    return call_ == "ignition" ? network_->time() : state_.temperature();
  }

  std::string call_;
  std::shared_ptr<Cantera::Solution> gas_;
  Cantera::ThermoPhase& state_;
  std::vector<double> rates_;
  double nudge_ = 0;
  std::shared_ptr<Cantera::Reactor> reactor_;
  std::shared_ptr<Cantera::ReactorBase> inlet_;
  std::vector<std::shared_ptr<Cantera::MassFlowController>> flows_;
  std::unique_ptr<Cantera::ReactorNet> network_;
};

}  // namespace
}  // namespace calls

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  Cantera::suppress_thermo_warnings();
  Cantera::suppress_warnings();
  calls::Peer peer(argv[1], argv[2]);
  const std::vector<double> rows = calls::read_numbers(argv[3]);
  calls::report(std::stod(argv[4]), [&] {
    double result = 0;
    for (std::size_t end = rows.size(); end > 0;) result = peer.ask(&rows[end -= peer.width()]);
    return result;
  });
}
