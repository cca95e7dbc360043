#include "driver/lane_group.hpp"

#include "bdf/integrator.hpp"
#include "driver/adjoint_lanes.hpp"
#include "driver/lane_properties.hpp"
#include "kinetics/fast_equilibria.hpp"
#include "reactor/cell_system.hpp"
#include "reactor/lane_integrals.hpp"
#include "reactor/lane_stability.hpp"
#include "reactor/steady_newton.hpp"
#include "simd/core_limits.hpp"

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
        settled_(y_),
        details_(zeros(2 * model.kinetics.channels.size())),
        rates_(details_.size()),
        concentrations_(model.species_count()) {}

  [[nodiscard]] std::size_t size() const override { return lane_count; }
  [[nodiscard]] std::unique_ptr<LaneGroup> make_twin() const override {
    return std::make_unique<Group>(model_);
  }
  [[nodiscard]] std::unique_ptr<AdjointGroup> make_adjoint() const override {
    return std::make_unique<AdjointLanes>(model_);
  }
  [[nodiscard]] CoreLimits measure_limits(std::size_t working_set) const override {
    return {multiply_adds_per_second(), loads_per_second(working_set)};
  }
  void set_clock(PhaseClock* clock) override { integrator_.set_clock(clock); }
  [[nodiscard]] bool between_windows() const override { return integrator_.between_windows(); }

  bool settle(std::size_t lane, const CellProblem& cell, std::span<double> y) override {
    const Block block = model_.unknowns.quasi_steady;
    std::ranges::fill(y.subspan(block.first), 0.0);
    if (!block || !cell.reacts) return true;
    system_.load(lane, cell, {cell.rtol, cell.atol});
    set_lane(settled_, lane, y);
    const bool is_settled = system_.settle(lane, settled_);
    get_lane(settled_, lane, y);
    return is_settled;
  }

  void admit(std::size_t lane, const CellProblem& cell, double end_s, const Care& care,
             const Approach& approach) override {
    system_.load(lane, cell, care);
    integrator_.admit(lane, cell.y, end_s, approach);
  }

  void stop_following_traces(std::size_t lane) override { system_.stop_following_traces(lane); }
  void stop(std::size_t lane, Status status) override { integrator_.stop(only_lane(lane), status); }
  Status finish(std::size_t lane) override {
    integrator_.finish(only_lane(lane));
    return integrator_.report(lane).status;
  }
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

  void choose_integrals(IntegralChoice choice) override {
    if (choice && (!integrand_ || integrand_->choice() != choice))
      quadrature_.emplace(integrand_.emplace(model_, system_.reactor(), choice), y_.size());
    integrator_.set_quadrature(choice ? &*quadrature_ : nullptr);
  }

  void find_integrals(std::size_t lane, double time, Integrals& integrals) override {
    details_.resize(integrand_->size());
    quadrature_->history().interpolate(time - integrator_.time(), integrator_.order(), details_);
    integrand_->extract(details_, lane, integrals);
  }

  std::optional<std::size_t> find_failed_reaction(std::size_t lane) override {
    // The step has shrunk to nothing before the time at which the rate ends.
    constexpr double share_ahead = 1e-9;
    evaluate_at_state(integrator_.time() * (1 + share_ahead));
    evaluate(Evaluated::channels);
    const std::vector<Channel>& channels = model_.kinetics.channels;
    const ConstSpan k = system_.reactor().kinetics().coefficients();
    for (const auto side : {&Channel::forward, &Channel::backward}) {
      for (const Channel& channel : channels) {
        if (!std::isfinite(get_lane(k[(channel.*side).coefficient.slot], lane)))
          return (channel.*side).reaction;
      }
    }
    for (std::size_t c = 0; c < details_.size(); ++c) {
      if (!std::isfinite(get_lane(details_[c], lane)))
        return channels[c % channels.size()].forward.reaction;
    }
    return std::nullopt;
  }

  void stabilise(std::size_t lane, std::span<const double> y, double rtol) override {
    integrator_.correct_state(lane, y);
    LaneKinetics& kinetics = system_.reactor().kinetics();
    evaluate_at_state(integrator_.time());
    evaluate(Evaluated::channels);
    get_lane(details_, lane, rates_);
    get_lane(kinetics.concentrations(), lane, concentrations_);
    const double step_s = get_lane(integrator_.step(), lane);
    kinetics.slow_down(lane, equilibria_.slowing(concentrations_, rates_, step_s, rtol / 10));
  }

  void place(std::size_t lane, const CellProblem& cell) override {
    system_.load(lane, cell, {cell.rtol, cell.atol});
    set_lane(y_, lane, cell.y);
    set_lane(placed_, lane, true);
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
    } else if (what == Evaluated::steady_step) {
      if (!steady_) steady_.emplace(model_, system_);
      steady_->find_steps(y_, std::exchange(placed_, no_lanes()), details_);
    } else if (what == Evaluated::growth) {
      if (!stability_) stability_.emplace(model_, system_);
      details_.assign(1, stability_->find_growth(y_, std::exchange(placed_, no_lanes())));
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

  std::size_t find_properties(const PropertyTask& task, std::size_t first,
                              std::size_t end) override {
    if (!properties_) properties_.emplace(model_);
    std::size_t failed = 0;
    for (; first < end; first += lane_count)
      failed += properties_->find(task, first, std::min(end - first, lane_count));
    return failed;
  }

 private:
  void evaluate_at_state(Real time) {
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = integrator_.value(i);
    system_.evaluate(time, y_, f_);
  }

  [[nodiscard]] Mask at_stop() const {
    const Block T = model_.unknowns.temperature;
    return T ? integrator_.value(T.first) >= inputs_[Input::stop_temperature_K] : no_lanes();
  }

  Mask round_until_stop() {
    total_.reset();
    const Mask accepted = integrator_.round();
    const Mask reached = accepted & at_stop();
    if (any(reached)) integrator_.finish(reached);
    return accepted;
  }

  const ReactorModel& model_;
  CellSystem system_;
  const Inputs<Real>& inputs_ = system_.reactor().inputs().values();
  Integrator integrator_;
  FastEquilibria equilibria_;
  std::optional<LaneIntegrals> integrand_;
  std::optional<Quadrature> quadrature_;
  std::optional<SteadyNewton> steady_;
  std::optional<LaneStability> stability_;
  std::optional<LaneProperties> properties_;
  std::optional<History::Differences> total_;  // of the species, since the last round
  Mask placed_ = no_lanes();
  Vector y_;
  Vector f_;
  Vector settled_;
  Vector details_;  // whatever else was evaluated last
  std::vector<double> rates_;
  std::vector<double> concentrations_;
};

}  // namespace

std::unique_ptr<LaneGroup> make_lane_group(const ReactorModel& model) {
  return std::make_unique<Group>(model);
}

}  // namespace kindling::KINDLING_ISA
