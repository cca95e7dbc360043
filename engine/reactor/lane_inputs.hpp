// The lanes' inputs at their own times.
#pragma once

#include "kinetics/lane_formulas.hpp"
#include "reactor/reactor_model.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneInputs {
 public:
  explicit LaneInputs(const ReactorModel& model);

  void load(std::size_t lane, const CellProblem& cell);
  // The lane has reached a breakpoint, or starts. Returns the next row of a series, or else `end`.
  double begin_piece(std::size_t lane, double time, double end);
  // Within each lane's piece.
  void set_time(Real time);

  [[nodiscard]] const Inputs<Real>& values() const { return values_; }
  [[nodiscard]] const Inputs<Real>& slopes() const { return slopes_; }
  // A KPP model's, which are not among the values.
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }

 private:
  struct Varying {
    Signal signal;
    std::size_t input;
    std::size_t item;
    double since_s = 0;
    Piece piece;
  };
  struct Lane {
    std::vector<Varying> varying;
    std::array<bool, input_traits.size()> has{};
    double start_s = 0;
    double end_s = 0;  // of the piece
  };
  void set_value(std::size_t lane, std::size_t input, std::size_t item, double value);
  void follow_sun(std::size_t lane, double clock_s);

  const FormulaPlan& plan_;
  Inputs<Signal> neutral_;
  Inputs<Real> values_;
  Inputs<Real> slopes_;
  Mask varies_ = no_lanes();
  Parameters parameters_;
  std::array<Lane, lane_count> lanes_;
};

}  // namespace kindling::KINDLING_ISA
