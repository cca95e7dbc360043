// Takes targets back along their trajectories, one in each of a thread's lanes.
#pragma once

#include <functional>
#include <optional>

#include "studies/sensitivity/target.hpp"
#include "studies/sensitivity/trajectory.hpp"

namespace kindling {

class BackwardPass {
 public:
  // Gets the row of sensitivities(), which is empty where the status is not ok. One that has
  // missed its checks is not_conserved.
  using Delivery = std::function<void(std::span<const double> row, Status status)>;

  BackwardPass(Worker& worker, const Pass& pass);

  // For making a target. It lasts as long as the trajectory and this.
  StateAt reader(const Trajectory& trajectory);
  // Works on the targets so far until a lane is free for this one.
  void add(std::shared_ptr<const Trajectory> trajectory, Target target, Delivery deliver);
  // The trajectory has the inflow as its cell, and the steady state as its only one.
  void add_steady(std::shared_ptr<const Trajectory> trajectory, Target target, Delivery deliver);
  void finish();

 private:
  struct Task {
    std::shared_ptr<const Trajectory> trajectory;
    Target target;  // with the jumps that are still to come
    Delivery deliver;
    std::size_t part = 0;
    std::shared_ptr<const StepRecord> record;  // of that part
    double time_s = 0;                         // in its interval
    std::vector<double> lambda;
    std::vector<double> sums;
    bool is_product_rough = false;  // since the forward solution's slope has given it
  };

  std::size_t begin(std::shared_ptr<const Trajectory> trajectory, Target target, Delivery deliver);
  std::shared_ptr<const StepRecord> recalled(const Trajectory::Part& part);
  void work();
  void go_on(std::size_t lane);
  void take_jump(Task& task) const;
  void add_to_product(Task& task, double change) const;
  void step_to_earlier_part(Task& task);
  [[nodiscard]] Status check(const Task& task) const;
  void end(std::size_t lane, Status status);

  Worker& worker_;
  const Pass& pass_;
  AdjointSums place_;
  std::unique_ptr<AdjointStepper> stepper_;
  std::unique_ptr<Stepper> replay_;
  std::vector<std::optional<Task>> tasks_;
};

}  // namespace kindling
