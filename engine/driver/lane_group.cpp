#include "driver/lane_group.hpp"

#include <limits>

#include "bdf/integrator.hpp"
#include "bdf/root_finding.hpp"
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
  void set_clock(PhaseClock* clock) override { integrator_.set_clock(clock); }
  [[nodiscard]] bool between_windows() const override { return integrator_.between_windows(); }

  void admit(std::size_t lane, const CellProblem& cell, const Approach& approach) override {
    system_.load(lane, cell);
    integrator_.admit(lane, cell.y, cell.duration_s, approach);
    set_lane(stop_value_, lane, cell.stop_temperature_K);
  }

  void stop(std::size_t lane) override { integrator_.stop(only_lane(lane), Status::ok); }
  LaneSet round() override { return to_set(round_until_stop()); }

  void finish_window() override {
    do {
      round_until_stop();
    } while (!integrator_.between_windows());
  }

  [[nodiscard]] LaneSet running() const override { return to_set(integrator_.running()); }
  [[nodiscard]] int algebraic_rows(std::size_t lane) const override {
    return system_.algebraic_rows(lane);
  }

  LaneReport report(std::size_t lane, std::span<double> y) override {
    LaneReport report = integrator_.report(lane);
    integrator_.state(lane, y);
    const double stop_value = get_lane(stop_value_, lane);
    if (report.status != Status::ok || !(y.back() >= stop_value)) return report;
    const auto excess = [&](double time) {
      interpolate(lane, time, y);
      return y.back() - stop_value;
    };
    const Sample after{report.time, y.back() - stop_value};
    const double step_start = report.time - report.last_step;
    const Sample before{step_start, excess(step_start)};
    report.time = before.value < 0 ? find_root(excess, before, after) : step_start;
    report.stopped_early = true;
    interpolate(lane, report.time, y);
    return report;
  }

  void interpolate(std::size_t lane, double time, std::span<double> y) override {
    integrator_.interpolate(time, y_);
    get_lane(y_, lane, y);
  }

  void place(std::size_t lane, const CellProblem& cell) override {
    system_.load(lane, cell);
    set_lane(y_, lane, cell.y);
  }

  void evaluate(Evaluated what) override {
    LaneKinetics& kinetics = system_.reactor().kinetics();
    const KineticsTable& table = model_.kinetics;
    if (what == Evaluated::production) {
      system_.evaluate(0.0, y_, f_);
      for (Real& rate : f_) rate *= system_.reactor().density();
    } else if (what == Evaluated::channels) {
      const std::size_t channels = table.reactions.size();
      details_.resize(2 * channels);
      kinetics.gross_rates(Span(details_).first(channels), Span(details_).last(channels));
    } else {
      details_.resize(table.jacobian_size());
      kinetics.jacobian(details_);
    }
  }

  void fetch(std::size_t lane, Evaluated what, std::vector<double>& values) const override {
    const bool production = what == Evaluated::production;
    values.resize(production ? model_.species_count() : details_.size());
    get_lane(production ? f_ : details_, lane, values);
  }

 private:
  // The last component is T wherever a cell has a temperature to stop at.
  Mask round_until_stop() {
    const Mask accepted = integrator_.round();
    const Mask reached = accepted & (integrator_.value(y_.size() - 1) >= stop_value_);
    if (any(reached)) integrator_.stop(reached, Status::ok);
    return accepted;
  }

  const ReactorModel& model_;
  CellSystem system_;
  Integrator integrator_;
  Real stop_value_{std::numeric_limits<double>::infinity()};
  Vector y_;
  Vector f_;
  Vector details_;  // the channels' rates or the Jacobian, whichever was evaluated last
};

}  // namespace

std::unique_ptr<LaneGroup> make_lane_group(const ReactorModel& model, const BdfSettings& settings) {
  return std::make_unique<Group>(model, settings);
}

}  // namespace kindling::KINDLING_ISA
