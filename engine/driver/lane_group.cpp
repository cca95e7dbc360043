#include "driver/lane_group.hpp"

#include "bdf/integrator.hpp"
#include "kinetics/fast_equilibria.hpp"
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
  explicit Group(const ReactorModel& model)
      : model_(model),
        system_(model),
        integrator_(system_, {}),
        equilibria_(model.kinetics.channels, model.species_count()),
        y_(zeros(model.state_size())),
        f_(y_),
        details_(zeros(2 * model.kinetics.channels.size())),
        rates_(details_.size()),
        concentrations_(model.species_count()) {}

  [[nodiscard]] std::size_t size() const override { return lane_count; }
  void set_clock(PhaseClock* clock) override { integrator_.set_clock(clock); }
  [[nodiscard]] bool between_windows() const override { return integrator_.between_windows(); }

  void admit(std::size_t lane, const CellProblem& cell, const Approach& approach) override {
    system_.load(lane, cell);
    integrator_.admit(lane, cell.y, cell.duration_s, approach);
  }

  void stop(std::size_t lane, Status status) override { integrator_.stop(only_lane(lane), status); }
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

  [[nodiscard]] LaneReport report(std::size_t lane) const override {
    return integrator_.report(lane);
  }
  [[nodiscard]] bool reached_stop(std::size_t lane) const override {
    return any(at_stop() & only_lane(lane));
  }
  void state(std::size_t lane, std::span<double> y) const override { integrator_.state(lane, y); }

  void interpolate(std::size_t lane, double time, std::span<double> y) override {
    integrator_.interpolate(time, y_);
    get_lane(y_, lane, y);
  }

  void stabilise(std::size_t lane, std::span<const double> y, double rtol) override {
    integrator_.correct_state(lane, y);
    LaneKinetics& kinetics = system_.reactor().kinetics();
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = integrator_.value(i);
    system_.evaluate(integrator_.time(), y_, f_);
    evaluate(Evaluated::channels);
    get_lane(details_, lane, rates_);
    get_lane(kinetics.concentrations(), lane, concentrations_);
    const double step_s = get_lane(integrator_.step(), lane);
    kinetics.slow_down(lane, equilibria_.slowing(concentrations_, rates_, step_s, rtol / 10));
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
      std::ranges::copy(system_.reactor().production_rates(), f_.begin());
    } else if (what == Evaluated::channels) {
      const std::size_t channels = table.channels.size();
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
  [[nodiscard]] Mask at_stop() const {
    const Block T = model_.unknowns.temperature;
    return T ? integrator_.value(T.first) >= inputs_[Input::stop_temperature_K] : no_lanes();
  }

  Mask round_until_stop() {
    const Mask accepted = integrator_.round();
    const Mask reached = accepted & at_stop();
    if (any(reached)) integrator_.stop(reached, Status::ok);
    return accepted;
  }

  const ReactorModel& model_;
  CellSystem system_;
  const Inputs<Real>& inputs_ = system_.reactor().inputs().values();
  Integrator integrator_;
  FastEquilibria equilibria_;
  Vector y_;
  Vector f_;
  Vector details_;  // the channels' rates or the Jacobian, whichever was evaluated last
  std::vector<double> rates_;
  std::vector<double> concentrations_;
};

}  // namespace

std::unique_ptr<LaneGroup> make_lane_group(const ReactorModel& model) {
  return std::make_unique<Group>(model);
}

}  // namespace kindling::KINDLING_ISA
