// The lanes' inputs at their own times.
#pragma once

#include "reactor/cell_problem.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneInputs {
 public:
  explicit LaneInputs(const CellProblem& blank) {
    for (std::size_t k = 0; k < values_.items.size(); ++k) {
      values_.items[k] = slopes_.items[k] = zeros(blank.inputs.items[k].size());
    }
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      varying_[lane].reserve(values_.items.size());
      load(lane, blank);
    }
  }

  void load(std::size_t lane, const CellProblem& cell) {
    for (const Varying& input : varying_[lane]) set_lane(*input.slope, lane, 0);
    varying_[lane].clear();
    for (std::size_t k = 0; k < values_.items.size(); ++k) {
      const std::vector<Signal>& signals = cell.inputs.items[k];
      for (std::size_t i = 0; i < signals.size(); ++i) {
        set_lane(values_.items[k][i], lane, signals[i].value);
        if (signals[i].varies())
          varying_[lane].push_back({signals[i], &values_.items[k][i], &slopes_.items[k][i]});
      }
    }
  }

  void set_time(Real time) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      for (const Varying& input : varying_[lane]) {
        const Signal now = input.signal.at(get_lane(time, lane));
        set_lane(*input.value, lane, now.value);
        set_lane(*input.slope, lane, now.slope);
      }
    }
  }

  [[nodiscard]] double next_breakpoint(std::size_t lane, double time, double end) const {
    for (const Varying& input : varying_[lane])
      end = std::min(end, input.signal.next_breakpoint(time));
    return end;
  }

  [[nodiscard]] const Inputs<Real>& values() const { return values_; }
  [[nodiscard]] const Inputs<Real>& slopes() const { return slopes_; }

 private:
  struct Varying {
    Signal signal;
    Real* value;
    Real* slope;
  };

  Inputs<Real> values_;
  Inputs<Real> slopes_;
  std::array<std::vector<Varying>, lane_count> varying_;
};

}  // namespace kindling::KINDLING_ISA
