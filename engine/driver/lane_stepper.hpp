// The stepper, on one instruction set's lanes.
#pragma once

#include "bdf/integrator.hpp"
#include "driver/stepper.hpp"
#include "kinetics/fast_equilibria.hpp"
#include "reactor/cell_system.hpp"
#include "reactor/lane_integrals.hpp"

namespace kindling::KINDLING_ISA {

class LaneStepper final : public Stepper {
 public:
  explicit LaneStepper(const ReactorModel& model)
      : model_(model),
        system_(model),
        integrator_(system_, {}),
        equilibria_(model.kinetics.channels, model.species_count()),
        y_(zeros(model.state_size())),
        f_(y_),
        gross_rates_(zeros(2 * model.kinetics.channels.size())),
        rates_(gross_rates_.size()),
        concentrations_(model.species_count()) {}

  void prepare(IntegralChoice choice, PhaseClock* clock) override {
    integrator_.stop(!no_lanes(), Status::ok);
    integrator_.set_clock(clock);
    system_.serve_budgets(choice.progress);
    if (choice && (!integrand_ || integrand_->choice() != choice)) {
      quadrature_.emplace(integrand_.emplace(model_, system_.reactor(), choice), y_.size());
      integrals_.resize(integrand_->size());
    }
    integrator_.set_quadrature(choice ? &*quadrature_ : nullptr);
  }
  bool balance(std::size_t lane, CellProblem& cell) override {
    return system_.balance(lane, cell, cell.y);
  }
  void admit(std::size_t lane, const CellProblem& cell, const Attempt& attempt) override {
    system_.load(lane, cell, attempt);
    integrator_.admit(lane, cell.y, attempt);
  }
  void stop_following_traces(std::size_t lane) override { integrator_.stop_following_traces(lane); }
  void stop(std::size_t lane, Status status) override {
    const Mask own = only_lane(lane);
    status == Status::ok ? integrator_.finish(own) : integrator_.stop(own, status);
  }

  LaneSet round() override {
    total_.reset();
    const Mask accepted = integrator_.round();
    if (const Mask reached = accepted & at_stop(); any(reached)) integrator_.finish(reached);
    if (const Block T = model_.unknowns.temperature; is_float && T) {
      const Real now_K = integrator_.value(T.first);
      const Mask outside = accepted & ((now_K < model_.float_range->lowest_K) |
                                       (now_K > model_.float_range->highest_K));
      if (any(outside)) integrator_.stop(outside, Status::step_failed);
    }
    return to_set(accepted);
  }
  [[nodiscard]] bool between_windows() const override { return integrator_.between_windows(); }
  [[nodiscard]] LaneSet running() const override { return to_set(integrator_.running()); }

  [[nodiscard]] LaneReport report(std::size_t lane) const override {
    return integrator_.report(lane);
  }
  [[nodiscard]] int algebraic_rows(std::size_t lane) const override {
    return system_.algebraic_rows(lane);
  }
  [[nodiscard]] bool reached_stop(std::size_t lane) const override {
    return any(at_stop() & only_lane(lane));
  }
  // Two floats have 48 bits, and a value that has not moved must keep all of its own.
  void state(std::size_t lane, std::span<double> y) const override {
    integrator_.state(lane, y);
    const std::vector<double>& first = system_.cell(lane).y;
    for (std::size_t i = 0; is_float && i < y.size(); ++i) {
      const double held =
          static_cast<Scalar>(first[i]) + double{static_cast<Scalar>(rounding_of(first[i]))};
      y[i] = y[i] == held ? first[i] : y[i];
    }
  }
  void interpolate(std::size_t lane, double time, std::span<double> y) override {
    integrator_.interpolate(lane, time, y_);
    get_lane(y_, lane, y);
  }

  [[nodiscard]] StepCurve curve(std::size_t lane, std::size_t entry) override {
    const History& history = integrator_.history();
    if (entry < y_.size()) return integrator_.curve(lane, history[entry]);
    if (!total_) {
      History::Differences sum = history[0];
      for (std::size_t i = 1; i < model_.species_count(); ++i) {
        for (std::size_t k = 0; k < order_slots; ++k) sum[k] += history[i][k];
      }
      total_ = sum;
    }
    return integrator_.curve(lane, *total_);
  }

  void find_integrals(std::size_t lane, double time, Integrals& integrals) override {
    quadrature_->history().interpolate(time - integrator_.time(), integrator_.order(), integrals_);
    integrand_->extract(integrals_, lane, integrals);
  }

  std::optional<std::size_t> find_failed_reaction(std::size_t lane) override {
    // The step has shrunk to nothing before the time at which the rate ends.
    constexpr double share_ahead = 1e-9;
    find_gross_rates(lane, integrator_.time() * (1 + share_ahead));
    const std::vector<Channel>& channels = model_.kinetics.channels;
    const ConstSpan k = system_.reactor().kinetics().coefficients();
    for (const auto side : {&Channel::forward, &Channel::backward}) {
      for (const Channel& channel : channels) {
        if (!std::isfinite(get_lane(k[(channel.*side).coefficient.slot], lane)))
          return (channel.*side).reaction;
      }
    }
    for (std::size_t c = 0; c < rates_.size(); ++c) {
      if (!std::isfinite(rates_[c])) return channels[c % channels.size()].forward.reaction;
    }
    return std::nullopt;
  }

  void stabilise(std::size_t lane, std::span<const double> y, double rtol) override {
    integrator_.correct_state(lane, y);
    find_gross_rates(lane, integrator_.time());
    LaneKinetics& kinetics = system_.reactor().kinetics();
    get_lane(kinetics.concentrations(), lane, concentrations_);
    const double step_s = get_lane(integrator_.step(), lane);
    kinetics.slow_down(lane, equilibria_.slowing(concentrations_, rates_, step_s, rtol / 10));
  }

 private:
  // At the lane's last state.
  void find_gross_rates(std::size_t lane, Real time) {
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = integrator_.value(i);
    system_.evaluate(time, y_, f_);
    system_.reactor().kinetics().gross_rates(gross_rates_);
    get_lane(gross_rates_, lane, rates_);
  }

  [[nodiscard]] Mask at_stop() const {
    const Block T = model_.unknowns.temperature;
    return T ? integrator_.value(T.first) >= inputs_[Input::stop_temperature_K] : no_lanes();
  }

  const ReactorModel& model_;
  CellSystem system_;
  const Inputs<Real>& inputs_ = system_.reactor().inputs().values();
  Integrator integrator_;
  FastEquilibria equilibria_;
  std::optional<LaneIntegrals> integrand_;
  std::optional<Quadrature> quadrature_;
  std::optional<History::Differences> total_;  // of the species, since the last round
  Vector y_;
  Vector f_;
  Vector integrals_;
  Vector gross_rates_;
  std::vector<double> rates_;  // one lane's of those
  std::vector<double> concentrations_;
};

}  // namespace kindling::KINDLING_ISA
