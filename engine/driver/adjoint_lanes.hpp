// The adjoint's lanes, on the same integrator as the cells'.
#pragma once

#include "bdf/integrator.hpp"
#include "driver/adjoint_stepper.hpp"
#include "reactor/adjoint_system.hpp"

namespace kindling::KINDLING_ISA {

class AdjointLanes final : public AdjointStepper {
 public:
  explicit AdjointLanes(const ReactorModel& model)
      : system_(model),
        integrator_(system_, {BdfSettings::linear}),
        place_(model.kinetics),
        sums_(system_, model.state_size(), place_.controlled),
        gradients_(zeros(model.state_size())),
        lambda_(gradients_),
        lane_lambda_(lambda_.size()),
        steady_sums_(zeros(system_.size())) {
    integrator_.set_quadrature(&sums_);
  }

  void admit(std::size_t lane, const Stretch& stretch, std::span<const double> lambda) override {
    // An integral's errors only add up, where lambda's may grow.
    constexpr double looser_sums = 4;
    system_.load(lane, stretch);
    sums_.set_tolerance(lane, looser_sums * stretch.accuracy);
    set_lane(steady_, lane, stretch.from_s == stretch.to_s);
    if (stretch.from_s == stretch.to_s) {
      set_lane(gradients_, lane, lambda);
      set_lane(residence_time_s_, lane, stretch.interval.initial(Input::residence_time_s));
    } else {
      integrator_.admit(
          lane, lambda,
          {&policy::adjoint, stretch.accuracy, stretch.from_s - stretch.to_s, stretch.max_steps});
    }
  }

  void run() override {
    if (any(steady_)) return solve_steady();
    for (const Mask running = integrator_.running();
         any(running) && !any(running ^ integrator_.running());)
      hold_product(integrator_.round());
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
    system_.add_corrections(lane, sums);
    const LaneReport report = integrator_.report(lane);
    counts.steps += report.steps;
    for (std::uint64_t* count : {&counts.rhs, &counts.jacobians, &counts.factorizations})
      *count += report.rhs;
    return report.status;
  }

 private:
  void hold_product(Mask stepped) {
    if (!any(stepped)) return;
    for (std::size_t i = 0; i < lambda_.size(); ++i) lambda_[i] = integrator_.value(i);
    const Mask at_kink = system_.find_kinks(stepped, integrator_.time());
    system_.hold_product(stepped, at_kink, integrator_.history().spans().length[0],
                         sums_.history()[place_.product][0], lambda_);
    system_.pass_kinks(at_kink, lambda_);
    for_each_lane(stepped, [&](std::size_t lane) {
      get_lane(lambda_, lane, lane_lambda_);
      integrator_.correct_state(lane, lane_lambda_);
    });
  }

  // One implicit Euler step of very many residence times gives the integral of lambda over all
  // time.
  void solve_steady() {
    const Real gamma = steady_residence_times * residence_time_s_;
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
  AdjointSums place_;
  Quadrature sums_;
  std::optional<NewtonSolver> steady_solver_;
  Mask steady_ = no_lanes();
  Real residence_time_s_{1.0};
  Vector gradients_;
  Vector lambda_;
  std::vector<double> lane_lambda_;
  Vector steady_sums_;
};

}  // namespace kindling::KINDLING_ISA
