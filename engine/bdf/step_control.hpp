// Chooses each lane's step size and order.
#pragma once

#include "bdf/coefficients.hpp"
#include "bdf/settings.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// Errors are in units of the tolerance.
class StepControl {
 public:
  explicit StepControl(const BdfSettings& settings) : settings_(settings) {}

  void reset(std::size_t lane, double duration);
  // No step crosses this time, which is the end or a breakpoint before it.
  void set_stop(std::size_t lane, Breakpoint stop);

  [[nodiscard]] Real time() const { return time_; }
  // To a double's digits.
  [[nodiscard]] double time(std::size_t lane) const;
  [[nodiscard]] Real duration() const { return duration_; }
  [[nodiscard]] Real step() const { return step_; }
  [[nodiscard]] Real order() const { return order_; }
  [[nodiscard]] Mask on_last_step() const { return (step_ >= remaining()) & (stop_ == duration_); }
  [[nodiscard]] Mask at_stop() const { return remaining() <= 0.0; }
  [[nodiscard]] Mask stops_at_kink() const { return stops_at_kink_; }
  [[nodiscard]] Real piece_length() const { return piece_length_; }  // between breakpoints
  [[nodiscard]] Mask is_too_short_for_algebraic() const;
  [[nodiscard]] Mask stuck() const;
  // The share of a step's correction that is its error, for the order that reaches back by the span
  // whose inverse is given.
  [[nodiscard]] Real error_share(Real inverse_span) const;

  // `last_term` is the norm of the highest of `terms` Taylor terms over the time `scale`.
  void start(Mask lanes, int terms, Real last_term, Real scale);
  void take_whole_span(Mask lanes) { step_ = select(lanes, stop_, step_); }
  void skip_to_stop(Mask lanes) { time_ = select(lanes, stop_, time_); }
  void pass_kink(Mask lanes);
  // `errors` are the squares of those that each order would have made. The step grows by at most
  // `most_growth`.
  void accept(Mask lanes, const PerOrder& errors, Real most_growth);
  void reject(Mask lanes, Real error);
  // After a failure that tells nothing of how much shorter the step must be.
  void shrink(Mask lanes);
  // For the steps that follow the next one.
  void limit_step(Real longest) { ceiling_ = min(longest, settings_.longest_step); }
  // Evens out the last few steps before the stop. `rounds_left` are those until the next refresh.
  void aim_at_stop(Mask lanes, int rounds_left);

 private:
  [[nodiscard]] Real remaining() const { return (stop_ - time_) - low_time_; }
  void count_failure(Mask lanes, Real shrink);

  BdfSettings settings_;
  Real time_{0.0};
  Real low_time_{0.0};  // what lanes of float have lost of it
  std::array<double, lane_count> stops_{};
  Real duration_{1.0};
  Real stop_{1.0};
  Mask stops_at_kink_ = no_lanes();
  Real piece_length_{1.0};
  Real last_kink_{0.0};
  Real step_{1.0};
  Real order_{1.0};
  // Just after a kink it is two, since the last chord is then far from the slope.
  Real lowest_order_{1.0};
  Real failures_{0.0};  // since the last accepted step
  Real ceiling_{1.0};   // on the step
};

}  // namespace kindling::KINDLING_ISA
