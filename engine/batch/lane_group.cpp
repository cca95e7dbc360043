#include "batch/lane_group.hpp"

#include "bdf/integrator.hpp"
#include "reactor/cell_system.hpp"

namespace kindling::KINDLING_ISA {
namespace {

LaneSet to_set(Mask mask) {
  LaneSet lanes = 0;
  for_each_lane(mask, [&](std::size_t lane) { lanes |= 1U << lane; });
  return lanes;
}

class Group final : public LaneGroup {
 public:
  Group(const ReactorModel& model, const BdfSettings& settings)
      : model_(model),
        system_(model),
        integrator_(system_, settings),
        y_(zeros(model.state_size())),
        f_(y_) {}

  [[nodiscard]] std::size_t size() const override { return lane_count; }
  [[nodiscard]] bool between_windows() const override { return integrator_.between_windows(); }

  void admit(std::size_t lane, const CellProblem& cell, const Approach& approach) override {
    system_.load(lane, cell);
    integrator_.admit(lane, cell.y, cell.duration_s, approach);
  }

  void stop(std::size_t lane) override { integrator_.stop(only_lane(lane), Status::ok); }
  LaneSet round() override { return to_set(integrator_.round()); }

  void finish_window() override {
    do {
      integrator_.round();
    } while (!integrator_.between_windows());
  }

  [[nodiscard]] LaneSet running() const override { return to_set(integrator_.running()); }
  [[nodiscard]] double time(std::size_t lane) const override {
    return get_lane(integrator_.time(), lane);
  }
  [[nodiscard]] LaneReport report(std::size_t lane) const override {
    return integrator_.report(lane);
  }
  [[nodiscard]] int algebraic_rows(std::size_t lane) const override {
    return system_.algebraic_rows(lane);
  }
  void state(std::size_t lane, std::span<double> y) const override { integrator_.state(lane, y); }

  void interpolate(std::size_t lane, double time, std::span<double> y) override {
    integrator_.interpolate(time, y_);
    get_lane(y_, lane, y);
  }

  void place(std::size_t lane, const CellProblem& cell) override {
    system_.load(lane, cell);
    set_lane(y_, lane, cell.y);
  }

  void evaluate(bool per_channel) override {
    system_.evaluate(0.0, y_, f_);
    for (Real& rate : f_) rate *= system_.reactor().density();
    if (!per_channel) return;
    forward_.resize(model_.kinetics.reactions.size());
    backward_.resize(forward_.size());
    system_.reactor().kinetics().gross_rates(forward_, backward_);
  }

  void production_rates(std::size_t lane, std::span<double> rates) const override {
    get_lane(f_, lane, rates);
  }

  void gross_rates(std::size_t lane, std::span<double> forward,
                   std::span<double> backward) const override {
    get_lane(forward_, lane, forward);
    get_lane(backward_, lane, backward);
  }

 private:
  const ReactorModel& model_;
  CellSystem system_;
  Integrator integrator_;
  Vector y_;
  Vector f_;
  Vector forward_;
  Vector backward_;
};

}  // namespace

std::unique_ptr<LaneGroup> make_lane_group(const ReactorModel& model, const BdfSettings& settings) {
  return std::make_unique<Group>(model, settings);
}

}  // namespace kindling::KINDLING_ISA
