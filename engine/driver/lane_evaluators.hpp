// The evaluators of rates and of steady states, on one instruction set's lanes.
#pragma once

#include <utility>

#include "driver/evaluators.hpp"
#include "reactor/lane_stability.hpp"

namespace kindling::KINDLING_ISA {

template <class Interface>
class PlacedCells : public Interface {
 public:
  explicit PlacedCells(const ReactorModel& model) : system_(model), y_(zeros(model.state_size())) {}

  bool balance(std::size_t lane, const CellProblem& cell, std::span<double> y) override {
    return system_.balance(lane, cell, y);
  }
  void place(std::size_t lane, const CellProblem& cell) override {
    system_.load(lane, cell);
    set_lane(y_, lane, cell.y);
    set_lane(placed_, lane, true);
  }

 protected:
  std::span<const double> fetch(ConstSpan from, std::size_t lane) {
    values_.resize(from.size());
    get_lane(from, lane, values_);
    return values_;
  }

  CellSystem system_;
  Vector y_;
  Mask placed_ = no_lanes();
  Vector details_;
  std::vector<double> values_;
};

class LaneRates final : public PlacedCells<RateEvaluator> {
 public:
  explicit LaneRates(const ReactorModel& model) : PlacedCells(model), table_(model.kinetics) {}

  void evaluate(Detail detail) override {
    LaneKinetics& kinetics = system_.reactor().kinetics();
    system_.evaluate(0.0, y_, f_);
    details_.resize(detail == jacobian ? table_.jacobian_size() : 2 * table_.channels.size());
    if (detail == jacobian) kinetics.jacobian(details_);
    if (detail == channels) kinetics.gross_rates(details_);
  }
  std::span<const double> production(std::size_t lane) override {
    return fetch(system_.reactor().production_rates(), lane);
  }
  std::span<const double> detail(std::size_t lane) override { return fetch(details_, lane); }

 private:
  const KineticsTable& table_;
  Vector f_ = y_;
};

class LaneSteadyStates final : public PlacedCells<SteadyEvaluator> {
 public:
  explicit LaneSteadyStates(const ReactorModel& model)
      : PlacedCells(model), newton_(model, system_), stability_(model, newton_) {}

  void find_steps() override {
    newton_.find_steps(y_, std::exchange(placed_, no_lanes()), details_);
  }
  std::span<const double> steps(std::size_t lane) override { return fetch(details_, lane); }
  std::span<const double> find_growth() override {
    const Real growth = stability_.find_growth(y_, std::exchange(placed_, no_lanes()));
    values_.resize(lane_count);
    for (std::size_t lane = 0; lane < lane_count; ++lane) values_[lane] = get_lane(growth, lane);
    return values_;
  }

 private:
  SteadyNewton newton_;
  LaneStability stability_;
};

}  // namespace kindling::KINDLING_ISA
