// The rates of progress per unit mass, as the integrand of the reactions' budgets.
#pragma once

#include "bdf/quadrature.hpp"
#include "reactor/lane_reactor.hpp"

namespace kindling::KINDLING_ISA {

// Its items are those of KineticsTable::progress_reactions.
class LaneBudget {
 public:
  LaneBudget(const ReactorModel& model, LaneReactor& reactor);

  [[nodiscard]] std::size_t size() const { return model_.kinetics.progress_count(); }
  // As in Integrand.
  void note_jacobian();
  void sample(double share, ConstSpan change, Span out);

 private:
  const ReactorModel& model_;
  LaneReactor& reactor_;
  // Where the Jacobian was taken:
  Vector amounts_;
  Vector rates_;  // of the channels, per unit mass
  Real density_{1.0};
  Real log_density_by_temperature_{0.0};
  Real log_density_by_total_{0.0};

  Vector changes_;  // of the concentrations and their total, over the density
};

}  // namespace kindling::KINDLING_ISA
