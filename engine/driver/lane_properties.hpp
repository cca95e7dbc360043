// Finds the thermodynamic and transport properties of a host's cells, one in each lane.
#pragma once

#include "driver/evaluators.hpp"
#include "host/host_gas.hpp"
#include "kinetics/lane_thermo.hpp"
#include "transport/lane_transport.hpp"

namespace kindling::KINDLING_ISA {

// A cell takes so little work that its way through a CellProblem would cost ten times as much.
class LaneProperties final : public PropertyEvaluator {
 public:
  explicit LaneProperties(const ReactorModel& model);

  std::size_t find(const PropertyTask& task, std::size_t first, std::size_t count) override;

 private:
  void write(const PropertyTask& task, std::size_t cell, std::size_t lane,
             const HostGas<double>& gas, MixtureEnergy::Value balanced) const;
  void find_transport(const PropertyTask& task, const HostGas<Real>& gas);
  void write_transport(const PropertyTask& task, std::size_t cell, std::size_t lane) const;

  const ReactorModel& model_;
  LaneThermo thermo_;
  Vector amounts_;  // per portion
  std::optional<LaneTransport> transport_;
  // In the host's units:
  Real viscosity_{0.0};
  Real conductivity_{0.0};
  Vector diffusion_;
};

}  // namespace kindling::KINDLING_ISA
