// Absolute tolerances for a cell's species: the user's, tightened where a trace decides the
// outcome.
#pragma once

#include "bdf/system.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/lane_reactor.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneTolerances {
 public:
  // Where the reactor has taken its Jacobian.
  struct Point {
    Real time;
    ConstSpan y;
    ConstSpan f;
    ConstSpan slope;     // y' by the history
    ConstSpan diagonal;  // of the Jacobian
  };

  explicit LaneTolerances(const ReactorModel& model)
      : model_(model), loss_rates_(zeros(model.species_count())), has_fallen_(loss_rates_) {}

  void load(std::size_t lane, const CellProblem& cell, const Care& care);
  void stop_following_traces(std::size_t lane) { set_lane(follows_traces_, lane, false); }
  // In the units of the state.
  void update(const LaneReactor& reactor, const Point& at, Tolerances& tolerances);

 private:
  void follow_traces(const Point& at, Tolerances& tolerances);
  void relax_short_lived(const Point& at, Tolerances& tolerances);

  const ReactorModel& model_;
  Real atol_{1.0};
  Real rtol_{1.0};
  Real duration_s_{1.0};
  Real temperature_share_{1.0};
  Real activity_{0.0};  // the fastest change of any mass fraction so far
  Mask follows_traces_ = no_lanes();
  Mask ends_at_event_ = no_lanes();
  // At the last update:
  Real time_{0.0};
  Vector loss_rates_;
  Vector has_fallen_;  // one or zero
};

}  // namespace kindling::KINDLING_ISA
