#include "studies/sensitivity/target.hpp"

#include <algorithm>
#include <numeric>

#include "studies/sensitivity/top.hpp"

namespace kindling {
namespace {

// In rtol: the share of itself by which a delay may be off.
constexpr double usual_delay_error = 30;

// Where the sum of a_j Q(t_j) keeps its level while some of the t_j move with the event, the event
// moves by -(sum of a_j dQ(t_j)) / (sum over those of a_j Q'(t_j)).
void add(Difference& sum, Reading reading, double weight, bool moves) {
  sum.speed += moves ? weight * reading.slope : 0;
  sum.jumps.emplace_back(std::move(reading.gradient)).scale(weight);
}

// Unless a kink or the end holds the peak, its slope is all error, which a shift would magnify.
void subtract_half_peak(Difference& sum, Gauge& gauge, const Top& top) {
  Reading peak = gauge.read(top.time_s());
  if (!top.is_pinned()) peak.gradient.product -= peak.slope;
  add(sum, std::move(peak), -0.5, false);
}

void subtract_base(Difference& sum, Gauge& gauge, const Event& event, const Isentrope& isentrope,
                   bool has_piston) {
  const double weight = event.shape == Event::half_peak ? -0.5 : -1;
  if (!event.level_by_state.empty()) {
    add(sum, {.gradient = {0, event.level_by_state}}, weight, false);
  } else if (event.base == Event::isentrope) {
    add(sum, gauge.read(isentrope, event.time_s), weight, true);
  } else if (event.base == Event::at_origin && has_piston) {
    // The least volume may be reached by a jump, and the base is the value after it.
    add(sum, gauge.read(isentrope.end_s() + moment * event.time_s), weight, false);
  } else if (event.base != Event::none) {
    add(sum, gauge.read(0), weight, false);
  }
}

}  // namespace

Target value_target(const ReactorModel& model, const CellProblem& cell, Quantity of, double time_s,
                    const StateAt& state_at) {
  if (of.kind == Quantity::pressure && model.kind.density != Density::given) {
    const Signal& pressure = cell.inputs[Input::pressure_Pa];
    return {.by_density = pressure.series != nullptr ? 0 : pressure.value / pressure.at(time_s)};
  }
  if (of.kind >= Quantity::species && cell.holds(of.index)) return {};
  Gauge gauge(model, cell, of, time_s, state_at);
  Reading reading = gauge.read(time_s);
  if (!(reading.value > 0)) return {.status = Status::zero_result};
  reading.gradient.scale(1 / reading.value);

  // The derivatives follow t d ln(Q) / dt, which within an ignition may change a lot in the time by
  // which the run is off. A box of air cannot be off, where its series or the sun keep its time.
  const bool keeps_time =
      !model.kind.is_gas && (!cell.series.empty() || model.formula_plan.follows_clock());
  const double kink_s = gauge.smooth_around(time_s * (1 - moment)).first_s;
  const Reading earlier = gauge.read(
      std::max(time_s * (1 - usual_delay_error * cell.rtol), std::midpoint(kink_s, time_s)));
  const double change = earlier.gradient.product / earlier.value - reading.gradient.product;
  const bool has_own_temperature = of.kind < Quantity::species && !model.unknowns.temperature;
  return {.jumps = {std::move(reading.gradient)},
          .by_density = of.kind == Quantity::pressure ? 1.0 : 0.0,
          .by_temperature = has_own_temperature ? 1 / cell.initial(Input::temperature_K) : 0,
          .uncertainty = keeps_time ? 0 : time_s * std::abs(change)};
}

Target delay_target(const ReactorModel& model, const CellProblem& cell, const Event& event,
                    double end_s, const StateAt& state_at) {
  if (std::isinf(event.delay_s)) return {.status = Status::no_ignition};
  if (event.delay_s == 0) return {.status = Status::zero_result};
  Gauge gauge(model, cell, event.of, end_s, state_at);
  Difference sum;
  if (event.shape == Event::level || event.shape == Event::half_peak) {
    add(sum, gauge.read(event.time_s), 1, true);
  } else {
    const Top top(gauge, event);
    // A loose run's errors may move a flat top onto a kink beside it.
    if (top.is_pinned() && event.shape != Event::intercept)
      return {.status = is_tight(cell) ? Status::ok : Status::not_conserved};
    sum = top.best_difference();
    if (!sum.has_top) return {.status = Status::not_conserved};
  }
  bool has_exact_product = true;
  if (event.shape == Event::half_peak) {
    const Top peak(gauge, event);
    subtract_half_peak(sum, gauge, peak);
    has_exact_product = !peak.is_pinned();
  }
  const double own_speed = sum.speed;
  subtract_base(sum, gauge, event, Isentrope(model, cell), cell.inputs[Input::volume].varies());
  for (AdjointJump& jump : sum.jumps) jump.scale(-1 / (sum.speed * event.delay_s));
  std::ranges::stable_sort(sum.jumps, {}, &AdjointJump::time_s);
  // A tangent that only grazes the isentrope magnifies the difference's error.
  return {.jumps = std::move(sum.jumps),
          .uncertainty = sum.uncertainty * std::abs(own_speed / sum.speed),
          .has_exact_product = has_exact_product};
}

}  // namespace kindling
