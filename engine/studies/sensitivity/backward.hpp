// Takes targets back along their trajectories, one in each of a thread's lanes.
#pragma once

#include <functional>
#include <optional>

#include "studies/sensitivity/target.hpp"
#include "studies/sensitivity/trajectory.hpp"

namespace kindling {

// Gets the row of sensitivities(), which is empty where the status is not ok. One that has missed
// its checks is not_conserved.
using Delivery = std::function<void(std::span<const double> row, Status status)>;

// One target's adjoint, as far as it has come.
struct WayBack {
  std::shared_ptr<const Trajectory> trajectory;
  Target target;  // with the jumps that are still to come
  Delivery deliver;
  std::size_t part = 0;
  std::shared_ptr<const StepRecord> record;  // of that part
  double time_s = 0;                         // in its interval
  std::vector<double> lambda;
  std::vector<double> sums;
  bool is_product_rough = false;  // since the forward solution's slope has given it
  std::optional<double> pause_s;  // since the cell's start
  Status status = Status::ok;
};

// An error of the adjoint counts if it changes ln(result) by this.
double accuracy_for(const CellProblem& cell);

class BackwardPass {
 public:
  BackwardPass(Worker& worker, const Pass& pass);

  [[nodiscard]] const ReactorModel& model() const { return pass_.model; }
  // For making a target. It lasts as long as the trajectory and this.
  StateAt reader(const Trajectory& trajectory);
  // Works on the targets so far until a lane is free for this one.
  void add(std::shared_ptr<const Trajectory> trajectory, Target target, Delivery deliver);
  // The trajectory has the inflow as its cell, and the steady state as its only one.
  void add_steady(std::shared_ptr<const Trajectory> trajectory, Target target, Delivery deliver);
  void finish();

  // The parts of add(). A way that ends or fails is concluded, and one that pauses is not.
  std::shared_ptr<WayBack> begin(std::shared_ptr<const Trajectory> trajectory, Target target,
                                 Delivery deliver);
  void carry(std::shared_ptr<WayBack> way, std::optional<double> pause_s = {});
  void conclude(const WayBack& way) const;

 private:
  std::size_t occupy(std::shared_ptr<WayBack> way);
  std::shared_ptr<const StepRecord> recalled(const Trajectory::Part& part);
  void work();
  void go_on(std::size_t lane);
  void start_stretch(std::size_t lane, double to_s, bool is_in_difference);
  void take_jump(WayBack& way) const;
  void add_to_product(WayBack& way, double change) const;
  void step_to_earlier_part(WayBack& way);
  [[nodiscard]] Status check(const WayBack& way) const;
  void end(std::size_t lane, Status status);

  Worker& worker_;
  const Pass& pass_;
  AdjointSums place_;
  std::unique_ptr<AdjointStepper> stepper_;
  std::unique_ptr<Stepper> replay_;
  // The last two records that were made again, each beside its checkpoint.
  std::array<std::array<std::shared_ptr<const StepRecord>, 2>, 2> recalled_;
  std::vector<std::shared_ptr<WayBack>> ways_;  // in each lane
};

}  // namespace kindling
