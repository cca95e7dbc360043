// A flame's terms and their Jacobian, with one grid point in each lane.
#pragma once

#include "flame/face_fluxes.hpp"
#include "flame/flame_lanes.hpp"
#include "kinetics/lane_kinetics.hpp"
#include "reactor/lane_inputs.hpp"

namespace kindling::KINDLING_ISA {

class LaneFlame final : public FlameLanes {
 public:
  explicit LaneFlame(const ReactorModel& model);

  void start(const CellProblem& cell, bool has_soret) override;
  void find_sources(const Profile& profile, FlameTerms& terms) override;
  void find_fluxes(const Profile& profile, FlameTerms& terms) override;
  double factor(const Profile& profile, double inverse_step) override;
  void solve(Field& values) override { blocks_.solve(values, false); }
  void solve_transposed(Field& values) override { blocks_.solve(values, true); }
  void add_flux_gradient(const Field& weights, Field& gradient) override {
    blocks_.add_flux_gradient(weights, gradient);
  }
  std::vector<double> split_sources(const Profile& profile, const Field& weights) override;

 private:
  // Each works on the points from `first` on.
  void react(const Profile& profile, std::size_t first);
  void differentiate_points(const Profile& profile, std::size_t first, double inverse_step);
  void copy_lane(ConstSpan parts, std::size_t lane, LowRank& matrix) const;

  const ReactorModel& model_;
  LaneInputs inputs_;
  LaneKinetics kinetics_;
  PointThermo thermo_;
  FaceFluxes faces_;
  BlockSolver blocks_;
  bool has_soret_ = false;
  // Of the last react():
  Real widths_{};
  Real moles_{};
  Real density_{};
  Vector production_;
  // The slopes of the points' own terms: the sparse ones, and the parts of a LowRank.
  Vector entries_;
  Vector parts_;
  LowRank local_;
};

}  // namespace kindling::KINDLING_ISA
