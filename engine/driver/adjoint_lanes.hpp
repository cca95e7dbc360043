// The adjoint's lanes, on the same integrator as the cells'.
#pragma once

#include "bdf/integrator.hpp"
#include "driver/adjoint_group.hpp"
#include "reactor/adjoint_system.hpp"

namespace kindling::KINDLING_ISA {

class AdjointLanes final : public AdjointGroup {
 public:
  explicit AdjointLanes(const ReactorModel& model)
      : system_(model),
        integrator_(system_, {.window = 1, .is_linear = true}),
        sums_(system_, model.state_size()),
        gradients_(zeros(model.state_size())),
        steady_sums_(zeros(system_.size())) {
    integrator_.set_quadrature(&sums_);
  }

  void admit(std::size_t lane, const Stretch& stretch, std::span<const double> lambda) override {
    // The sums take many species' errors, so each one's own tolerance is a share of the accuracy.
    constexpr double absolute_share = 0.1;
    system_.load(lane, stretch.leg, stretch.path, stretch.from_s,
                 absolute_share * stretch.accuracy);
    set_lane(steady_, lane, stretch.from_s == stretch.to_s);
    if (stretch.from_s == stretch.to_s) {
      set_lane(gradients_, lane, lambda);
      set_lane(residence_time_s_, lane, stretch.leg.initial(Input::residence_time_s));
    } else {
      integrator_.admit(
          lane, lambda, stretch.from_s - stretch.to_s,
          {.rtol = stretch.accuracy, .max_steps = stretch.max_steps, .cutoff_share = 1});
    }
  }

  void run() override {
    if (any(steady_)) return solve_steady();
    for (const Mask running = integrator_.running();
         any(running) && !any(running ^ integrator_.running());)
      integrator_.round();
  }

  [[nodiscard]] bool is_running(std::size_t lane) const override {
    return any(integrator_.running() & only_lane(lane));
  }

  Status collect(std::size_t lane, std::span<double> lambda, std::span<double> sums,
                 Statistics& counts) override {
    system_.unload(lane);
    if (any(steady_ & only_lane(lane))) {
      set_lane(steady_, lane, false);
      std::ranges::fill(lambda, 0.0);
      get_lane(steady_sums_, lane, sums);
      return Status::ok;
    }
    integrator_.state(lane, lambda);
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += get_lane(sums_.history()[k][0], lane);
    const LaneReport report = integrator_.report(lane);
    counts.steps += report.steps;
    for (std::uint64_t* count : {&counts.rhs, &counts.jacobians, &counts.factorizations})
      *count += report.rhs;
    return report.status;
  }

 private:
  // One implicit Euler step of very many residence times gives the integral of lambda over all
  // time.
  void solve_steady() {
    constexpr double residence_times = 1e10;
    const Real gamma = residence_times * residence_time_s_;
    const Vector still = zeros(gradients_.size());
    Vector f = still;
    system_.evaluate(0.0, still, f);
    if (!steady_solver_) steady_solver_.emplace(system_);
    for (std::size_t lane = 0; lane < lane_count; ++lane) steady_solver_->reset(lane, false);
    steady_solver_->factor(gamma, steady_, {});
    system_.sample(1.0, steady_solver_->correction(gamma, still, gradients_, still, steady_),
                   steady_sums_);
  }

  AdjointSystem system_;
  Integrator integrator_;
  Quadrature sums_;
  std::optional<NewtonSolver> steady_solver_;
  Mask steady_ = no_lanes();
  Real residence_time_s_{1.0};
  Vector gradients_;
  Vector steady_sums_;
};

}  // namespace kindling::KINDLING_ISA
