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
// A species falls if it loses this many times what it gains. A fuel's share may first grow a
// little, as the others' moles combine.
constexpr double least_fall_over_rise = 10;
// A quantity has levelled off if going on for as long again would move its delay by less than this.
constexpr double most_level_drift = 0.02;

auto constant(double level) {
  return [level](double /*time_s*/) { return level; };
}

}  // namespace

void FirstStage::see(const Course& temperature, double first_K) {
  if (std::isfinite(again_s_)) return;
  const Sample steepest = temperature.steepest();
  if (has_fallen_) {
    if (steepest.value > top_.value / 2) again_s_ = temperature.from_s();
    return;
  }
  const bool is_rising = top_.value > 0 || steepest.at > temperature.from_s();
  const bool is_warm = temperature.at(steepest.at).value > first_K + least_first_stage_K;
  if (is_rising && is_warm && steepest.value > top_.value) top_ = steepest;
  has_fallen_ = top_.value > 0 && temperature.at(temperature.to_s()).slope < top_.value / 2;
}

void IgnitionTracker::Extremes::see(const Course& course, bool slope_counts, bool keeps_climb) {
  if (!first) first = course.first().value;
  last = course.last();
  if (const Sample slope = course.steepest(); slope_counts && slope.value > steepest.value) {
    steepest = slope;
    at_steepest = course.at(slope.at).value;
  }
  const Sample top = course.highest();
  if (!(top.value > highest.value)) return;
  highest = top;
  if (keeps_climb) climb.push_back(course);
}

IgnitionTracker::IgnitionTracker(const ReactorModel& model, const Criterion& criterion,
                                 const OxygenBalance& balance, const CellProblem& cell)
    : model_(model),
      criterion_(criterion),
      balance_(balance),
      cell_(cell),
      isentrope_(model, cell),
      origin_s_(isentrope_.end_s()),
      oxygen_(balance.oxygen()),
      burnable_(balance.burnable(cell.y)),
      usual_rise_{usual_rise_K},
      own_rise_{criterion.rise_K} {
  const std::span<const double> amounts = std::span(cell.y).first(model.species_count());
  const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  waits_for_rise_ = burnable_ == 0 || burnable_ >= dilute_share * total;
}

void IgnitionTracker::see(const Step& step) {
  if (burnable_ > 0 && !half_burnt_s_) {
    half_burnt_s_ = Course(step, oxygen_)
                        .mirrored()
                        .crossing(constant(burnable_ / 2 - cell_.y[oxygen_]), step.to_s());
  }
  const Course temperature(step, model_.unknowns.temperature.first);
  const bool is_in_stroke = std::midpoint(step.from_s(), step.to_s()) < origin_s_;
  if (!is_in_stroke && !origin_K_) reach_origin(temperature);
  see_rise(usual_rise_, temperature);
  if (criterion_.kind == Criterion::rise) see_rise(own_rise_, temperature);
  if (criterion_.wants_first_stage && origin_K_) first_stage_.see(temperature, *origin_K_);
  const bool slope_counts = !is_in_stroke || outruns_piston(step, temperature);
  if (burnable_ == 0) temperature_.see(temperature, slope_counts, false);
  if (criterion_.kind > Criterion::rise) see_quantity(step, slope_counts);
}

// The T and P of a mixture that has not burnt yet start again here. Their steepest point so far
// stays only if it is the chemistry's, as where the ignition is under way.
void IgnitionTracker::reach_origin(const Course& temperature) {
  origin_K_ = temperature.first().value;
  temperature_.highest = {origin_s_, *origin_K_};
  if (criterion_.of.kind == Quantity::species || !quantity_.first || burns_in_stroke()) return;
  const Sample steepest = quantity_.steepest;
  quantity_ = exceeds_piston(criterion_.of.kind, steepest)
                  ? Extremes{.steepest = steepest, .at_steepest = quantity_.at_steepest}
                  : Extremes{};
}

void IgnitionTracker::see_rise(Rise& rise, const Course& temperature) const {
  if (rise.since_origin_s) return;
  if (origin_K_)
    rise.since_origin_s =
        temperature.crossing(constant(*origin_K_ + rise.kelvin), temperature.to_s());
  if (origin_s_ == 0 || rise.above_isentrope_s) return;
  rise.above_isentrope_s = temperature.crossing(
      [&](double time_s) {
        // At a jump, the step has the volume of its own side.
        const double own_s = std::min(time_s, std::nextafter(temperature.to_s(), 0));
        return isentrope_.at(Quantity::temperature, own_s).value + rise.kelvin;
      },
      temperature.to_s());
}

void IgnitionTracker::see_quantity(const Step& step, bool slope_counts) {
  const Course course(step, model_, criterion_.of);
  const bool is_species = criterion_.of.kind == Quantity::species;
  const bool keeps_climb = criterion_.kind == Criterion::half_peak;
  quantity_.see(course, is_species || slope_counts, keeps_climb);
  if (is_species && *quantity_.first > 0) opposite_.see(course.mirrored(), true, keeps_climb);
  // Once the mixture has ignited, only a quantity that is itself a trace needs them.
  const bool is_resolved = !is_species || quantity_.highest.value > least_resolved * cell_.atol;
  if (is_resolved && has_ignited()) step.stepper().stop_following_traces(step.lane());
}

bool IgnitionTracker::burns_in_stroke() const {
  return (burnable_ > 0 ? half_burnt_s_ : usual_rise_.above_isentrope_s).value_or(HUGE_VAL) <
         origin_s_;
}

bool IgnitionTracker::has_ignited() const {
  return burns_in_stroke() || (waits_for_rise_ ? usual_rise_.since_origin_s : half_burnt_s_);
}

// The chemistry gives more of this slope than the piston does, on either side of a kink.
bool IgnitionTracker::exceeds_piston(Quantity::Kind kind, Sample slope) const {
  const auto exceeds = [&](double time_s) {
    return slope.value > 2 * std::abs(isentrope_.at(kind, time_s).slope);
  };
  return exceeds(slope.at) && exceeds(std::nextafter(slope.at, 0));
}

// The piston alone may raise T and P faster than a dilute mixture's ignition does. So in the stroke
// their slopes count only while the oxygen goes faster than the volume, or else while the chemistry
// heats faster than the piston.
bool IgnitionTracker::outruns_piston(const Step& step, const Course& temperature) const {
  const double time_s = std::midpoint(step.from_s(), step.to_s());
  if (burnable_ == 0)
    return exceeds_piston(Quantity::temperature, {time_s, temperature.at(time_s).slope});
  const Piece volume = cell_.inputs[Input::volume].after(time_s);
  return -Course(step, oxygen_).at(time_s).slope / burnable_ >
         std::abs(volume.slope) / volume.value;
}

bool IgnitionTracker::is_done() const {
  if (criterion_.kind != Criterion::rise)
    return criterion_.kind == Criterion::automatic && has_ignited();
  const bool has_risen =
      own_rise_.since_origin_s || (burns_in_stroke() && own_rise_.above_isentrope_s);
  return has_risen && (has_ignited() || !criterion_.wants_automatic);
}

Event IgnitionTracker::event() const {
  Event event = automatic_event();
  const bool ignites = std::isfinite(event.time_s);
  // Without oxygen to burn, a peak marks a pyrolysis.
  const bool has_peaks = ignites || burnable_ == 0;
  if (criterion_.kind == Criterion::rise) event = rise_event(own_rise_);
  if (criterion_.kind == Criterion::peak && has_peaks) event = peak_event();
  if (criterion_.kind == Criterion::half_peak && has_peaks) event = half_peak_event();
  if (criterion_.kind == Criterion::intercept && ignites) event = intercept_event();
  if (criterion_.kind == Criterion::max_slope && ignites)
    event = steepest_event(followed(), criterion_.of);
  event.delay_s = event.time_s - origin_s_;
  return event;
}

Event IgnitionTracker::automatic_event() const {
  const bool is_half_burnt = burnable_ > 0 && burns_in_stroke();
  if (waits_for_rise_ && has_ignited() && !is_half_burnt) return rise_event(usual_rise_);
  if (burnable_ > 0) {
    return {.of = {Quantity::amount, oxygen_},
            .time_s = half_burnt_s_.value_or(HUGE_VAL),
            .level_by_state =
                half_burnt_s_ ? balance_.half_burnt_by_state(cell_.y) : std::vector<double>()};
  }
  // A mixture too dilute for the usual rise may also have done its warming in the stroke.
  const double first_K = temperature_.steepest.at < origin_s_
                             ? isentrope_.at(Quantity::temperature, cell_.duration_s).value
                             : origin_K_.value_or(HUGE_VAL);
  if (!(temperature_.highest.value >= first_K + least_rise_K)) return {};
  return steepest_event(temperature_, {});
}

Event IgnitionTracker::rise_event(const Rise& rise) const {
  if (rise.above_isentrope_s && (burns_in_stroke() || !rise.since_origin_s))
    return {.base = Event::isentrope, .time_s = *rise.above_isentrope_s};
  return {.base = Event::at_origin, .time_s = rise.since_origin_s.value_or(HUGE_VAL)};
}

const IgnitionTracker::Extremes& IgnitionTracker::followed() const {
  const auto gain = [](const Extremes& side) { return side.highest.value - *side.first; };
  return opposite_.first && gain(opposite_) > least_fall_over_rise * gain(quantity_) ? opposite_
                                                                                     : quantity_;
}

Event IgnitionTracker::steepest_event(const Extremes& extremes, Quantity of) const {
  const auto [time_s, slope] = extremes.steepest;
  if (!(slope > 0 && time_s < cell_.duration_s)) return {};
  return {
      .shape = Event::steepest, .of = of, .time_s = time_s, .top_s = time_s, .top_height = slope};
}

Event IgnitionTracker::intercept_event() const {
  const Extremes& extremes = followed();
  Event event = steepest_event(extremes, criterion_.of);
  if (std::isinf(event.time_s)) return event;
  event.shape = Event::intercept;
  event.base = base_of(event.top_s);
  const auto excess = [&](double time_s) {
    return extremes.at_steepest + (time_s - event.top_s) * extremes.steepest.value -
           base_at(event.base, time_s);
  };
  const Sample top{event.top_s, excess(event.top_s)};
  const Sample start{0, excess(0)};
  event.time_s = event.base == Event::isentrope && start.value < 0 && top.value > 0
                     ? find_root(excess, start, top)
                     : top.at - top.value / extremes.steepest.value;
  return event;
}

Event IgnitionTracker::peak_event() const {
  const auto [time_s, peak] = quantity_.highest;
  if (!quantity_.first ||
      peak - least_change(quantity_) <= std::max(*quantity_.first, quantity_.last.value))
    return {};
  return {.shape = Event::peak,
          .of = criterion_.of,
          .time_s = time_s,
          .top_s = time_s,
          .top_height = peak};
}

Event IgnitionTracker::half_peak_event() const {
  const Extremes& extremes = followed();
  const Sample peak = extremes.highest;
  if (!extremes.first || peak.value - least_change(extremes) <= *extremes.first) return {};
  const Event::Base base = base_of(peak.at);
  const auto half = [&](double time_s) { return (base_at(base, time_s) + peak.value) / 2; };
  for (const Course& course : extremes.climb) {
    const std::optional<double> time_s = course.crossing(half, course.highest().at);
    if (!time_s) continue;
    const bool falls_again = extremes.last.value < peak.value - least_change(extremes);
    const double drift_s = extremes.last.slope * cell_.duration_s / (2 * course.at(*time_s).slope);
    const bool levels_off =
        std::isfinite(automatic_event().time_s) && drift_s <= most_level_drift * *time_s;
    if (!falls_again && !levels_off) break;
    return {Event::half_peak, base, criterion_.of, *time_s, peak.at, std::abs(peak.value)};
  }
  return {};
}

// A smaller rise or fall than this may be the integrator's error.
double IgnitionTracker::least_change(const Extremes& extremes) const {
  return std::min(30 * cell_.rtol, 3e-3) *
         std::max(std::abs(extremes.highest.value), std::abs(*extremes.first));
}

Event::Base IgnitionTracker::base_of(double time_s) const {
  if (criterion_.of.kind == Quantity::species) return Event::at_start;
  return burns_in_stroke() || time_s < origin_s_ ? Event::isentrope : Event::at_origin;
}

double IgnitionTracker::base_at(Event::Base base, double time_s) const {
  return base == Event::isentrope ? isentrope_.at(criterion_.of.kind, time_s).value
                                  : *followed().first;
}

}  // namespace kindling
