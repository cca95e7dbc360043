#include "studies/ignition/tracker.hpp"

#include <numeric>

namespace kindling {
namespace {

constexpr double usual_rise_K = 400;
constexpr double least_rise_K = 1;
constexpr double least_first_stage_K = 10;
// A mixture with less burnable oxygen than this, by moles, may never warm by the usual rise.
constexpr double dilute_share = 0.03;
constexpr double least_resolved = 1e4;  // in atol

// A quantity that ends within this share of its maximum has only levelled off.
double least_fall(double rtol) { return std::min(30 * rtol, 3e-3); }

}  // namespace

void FirstStage::see(const Course& temperature, double first_K) {
  if (std::isfinite(again_s_)) return;
  const Sample steepest = temperature.steepest();
  if (has_fallen_) {
    if (steepest.value > top_.value / 2) again_s_ = temperature.from_s();
    return;
  }
  const bool is_rising = top_.value > 0 || steepest.time > temperature.from_s();
  const bool is_warm = temperature.at(steepest.time).value > first_K + least_first_stage_K;
  if (is_rising && is_warm && steepest.value > top_.value) top_ = steepest;
  has_fallen_ = top_.value > 0 && temperature.at(temperature.to_s()).slope < top_.value / 2;
}

bool IgnitionTracker::Extremes::see(const Course& course) {
  if (!first) first = course.at(course.from_s()).value;
  last = course.at(course.to_s()).value;
  if (const Sample slope = course.steepest(); slope.value > steepest.value) {
    steepest = slope;
    at_steepest = course.at(slope.time).value;
  }
  const Sample top = course.highest();
  if (!(top.value > highest.value)) return false;
  highest = top;
  return true;
}

IgnitionTracker::IgnitionTracker(const ReactorModel& model, const Criterion& criterion,
                                 const OxygenBalance& balance, const CellProblem& cell)
    : model_(model),
      criterion_(criterion),
      balance_(balance),
      cell_(cell),
      oxygen_(balance.oxygen()),
      burnable_(balance.burnable(cell.y)) {
  const std::span<const double> amounts = std::span(cell.y).first(model.species_count());
  const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  waits_for_rise_ = burnable_ == 0 || burnable_ >= dilute_share * total;
  // Before its first row a series is held, so it may have been least from the start.
  if (const TimeSeries* volume = cell.inputs[Input::volume].series;
      volume && volume->lowest_row() > 0)
    origin_s_ = std::max(volume->times_s()[volume->lowest_row()] - cell.start_s, 0.0);
}

void IgnitionTracker::see(const Step& step) {
  const double now_s = step.to_s();
  if (burnable_ > 0 && !half_burnt_s_)
    half_burnt_s_ = Course(step, oxygen_).crossing(cell_.y[oxygen_] - burnable_ / 2, now_s, -1);
  if (std::midpoint(step.from_s(), now_s) < origin_s_) return;

  const Course temperature(step, model_.unknowns.temperature.first);
  if (!first_K_) first_K_ = temperature.at(step.from_s()).value;
  if (!usual_rise_s_) usual_rise_s_ = temperature.crossing(*first_K_ + usual_rise_K, now_s);
  if (criterion_.kind == Criterion::rise && !own_rise_s_)
    own_rise_s_ = temperature.crossing(*first_K_ + criterion_.rise_K, now_s);
  if (burnable_ == 0) temperature_.see(temperature);
  if (criterion_.wants_first_stage) first_stage_.see(temperature, *first_K_);
  if (criterion_.kind <= Criterion::rise) return;
  const Course course(step, model_, criterion_.of);
  // Once the mixture has ignited, only a quantity that is itself a trace needs them.
  const bool is_resolved = criterion_.of.kind != Quantity::species ||
                           quantity_.highest.value > least_resolved * cell_.atol;
  if (is_resolved && (waits_for_rise_ ? usual_rise_s_ : half_burnt_s_))
    step.stop_following_traces();
  if (quantity_.see(course) && criterion_.kind == Criterion::half_peak) climb_.push_back(course);
}

bool IgnitionTracker::is_done() const {
  const bool has_automatic = (waits_for_rise_ ? usual_rise_s_ : half_burnt_s_).has_value();
  if (criterion_.kind == Criterion::rise)
    return own_rise_s_ && (has_automatic || !criterion_.wants_automatic);
  return criterion_.kind == Criterion::automatic && has_automatic;
}

double IgnitionTracker::automatic_event_s() const {
  if (waits_for_rise_ && usual_rise_s_) return *usual_rise_s_;
  if (burnable_ > 0) return half_burnt_s_.value_or(HUGE_VAL);
  const bool has_warmed = first_K_ && temperature_.highest.value >= *first_K_ + least_rise_K;
  return has_warmed && temperature_.steepest.time < cell_.duration_s ? temperature_.steepest.time
                                                                     : HUGE_VAL;
}

double IgnitionTracker::event_s() const {
  if (criterion_.kind == Criterion::rise) return own_rise_s_.value_or(HUGE_VAL);
  const double automatic_s = automatic_event_s();
  if (criterion_.kind == Criterion::automatic || std::isinf(automatic_s)) return automatic_s;
  if (criterion_.kind == Criterion::peak || criterion_.kind == Criterion::half_peak)
    return peak_event_s();
  const auto [time_s, slope] = quantity_.steepest;
  if (!(slope > 0 && time_s < cell_.duration_s)) return HUGE_VAL;
  if (criterion_.kind == Criterion::max_slope) return time_s;
  return time_s - (quantity_.at_steepest - *quantity_.first) / slope;
}

Event IgnitionTracker::event(double end_s) const {
  Event event{.of = criterion_.of,
              .time_s = event_s(),
              .origin_s = origin_s_,
              .peak_s = quantity_.highest.time,
              .delay_s = delay_s(),
              .end_s = end_s};
  if (criterion_.kind == Criterion::automatic && !(waits_for_rise_ && usual_rise_s_)) {
    if (burnable_ == 0) event.shape = Event::steepest;
    if (burnable_ > 0) event.of = {Quantity::amount, oxygen_};
    if (burnable_ > 0) event.level_by_state = balance_.half_burnt_by_state(cell_.y);
  }
  if (criterion_.kind == Criterion::max_slope) event.shape = Event::steepest;
  if (criterion_.kind == Criterion::peak) event.shape = Event::peak;
  if (criterion_.kind == Criterion::half_peak) event.shape = Event::half_peak;
  if (criterion_.kind == Criterion::intercept) {
    event.shape = Event::intercept;
    event.time_s = quantity_.steepest.time;
  }
  return event;
}

double IgnitionTracker::peak_event_s() const {
  const auto [time_s, peak] = quantity_.highest;
  const double noise = least_fall(cell_.rtol) * std::abs(peak);
  if (!quantity_.first || peak - noise <= std::max(*quantity_.first, quantity_.last))
    return HUGE_VAL;
  for (const Course& course : climb_) {
    if (const auto half_s = course.crossing((*quantity_.first + peak) / 2, course.highest().time))
      return *half_s;
  }
  return time_s;
}

}  // namespace kindling
