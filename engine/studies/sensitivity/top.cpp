#include "studies/sensitivity/top.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "bdf/root_finding.hpp"
#include "studies/sensitivity/lagrange.hpp"

namespace kindling {
namespace {

// With five, a difference can be wide enough for the forward run's errors to matter little. Three
// miss one lopsided peak in ten.
constexpr std::size_t node_count = 5;
// The widest difference reaches to where the height has fallen by this share.
constexpr double most_fall = 0.1;
// Each narrowing leaves a fifth of the error by Q's shape.
constexpr double narrowing = 1.5;
constexpr double agreement = 2e-3;
// In rtol: the error of Q that differs from node to node. It moves the top by a share of the width.
constexpr double usual_error = 0.1;
// The nodes keep this share of their width from a kink, at which Q may jump.
constexpr double clearance = 0.01;
// Of the delay. A top that near to a kink could hardly change the delay by moving.
constexpr double thinnest_layer = 1e-4;

struct Nodes {
  std::array<double, node_count> times_s{};
  std::array<Reading, node_count> readings;

  // Where that derivative of the polynomial through them is zero.
  [[nodiscard]] std::optional<double> root_of(double Jet::*derivative) const {
    const auto rate = [&](double time_s) {
      double sum = 0;
      for (std::size_t k = 1; k < node_count; ++k)
        sum += lagrange_weight(times_s, k, time_s).*derivative *
               (readings[k].value - readings[0].value);
      return sum;
    };
    const auto sample = [&](double time_s) { return Sample{time_s, rate(time_s)}; };
    const double margin_s = clearance * (times_s.back() - times_s.front());
    const Sample first = sample(times_s.front() - margin_s);
    const Sample last = sample(times_s.back() + margin_s);
    if (!(first.value / last.value < 0)) return std::nullopt;
    return find_root(rate, first, last);
  }
};

}  // namespace

Top::Top(Gauge& gauge, const Event& event)
    : gauge_(gauge),
      event_(event),
      time_s_(event.top_s),
      smooth_(gauge.smooth_around(time_s_ * (1 - moment))),
      is_pinned_(smooth_.last_s <= time_s_ * (1 + moment)) {
  if (is_pinned_) {
    const double later_s = time_s_ * (1 + moment);
    const Interval later = gauge.smooth_around(later_s);
    time_s_ *= 1 - moment;
    const auto miss = [&](double at_s) {
      return std::abs(std::abs(height(at_s)) - event.top_height);
    };
    // Without a jump the earlier side is better, since its fast species are relaxed.
    const double noise = gauge.rtol() * event.top_height;
    if (later_s < later.last_s && miss(later_s) + noise < miss(time_s_)) {
      time_s_ = later_s;
      smooth_ = later;
    }
  }
  if (event.shape == Event::half_peak) return;
  width_s_ = find_width();
  // Fast species relax in a thin layer after a kink, and a top within that is held by the kink too.
  const double room_s = std::min(time_s_ - smooth_.first_s, smooth_.last_s - time_s_);
  if (!is_pinned_ && room_s < clearance * width_s_ &&
      room_s < thinnest_layer * std::abs(event.delay_s))
    is_pinned_ = !difference(width_s_ / narrowing).has_top;
}

bool Top::is_of_value() const {
  return event_.shape == Event::peak || event_.shape == Event::half_peak;
}

double Top::height(double time_s) const {
  const Reading reading = gauge_.read(time_s);
  return is_of_value() ? reading.value : reading.slope;
}

double Top::find_width() const {
  const double top = height(time_s_);
  const auto is_close = [&](double time_s) {
    const bool is_within = time_s > smooth_.first_s && time_s < smooth_.last_s;
    return !is_within || height(time_s) / top > 1 - most_fall;
  };
  const double most_s = std::min((smooth_.last_s - smooth_.first_s) / (1 + 3 * clearance), time_s_);
  double width_s = moment / clearance * time_s_;
  while (width_s < most_s && is_close(time_s_ - width_s / 2) && is_close(time_s_ + width_s / 2))
    width_s *= narrowing;
  return std::min(width_s, most_s);
}

// It is taken at the top of the polynomial through the nodes, which one step's errors move less
// than they do the event.
Difference Top::difference(double width_s) const {
  const double first_s =
      std::min(std::max(time_s_ - width_s / 2, smooth_.first_s + clearance * width_s),
               smooth_.last_s - (1 + clearance) * width_s);
  Nodes nodes;
  for (std::size_t k = 0; k < node_count; ++k) {
    nodes.times_s[k] = first_s + width_s * static_cast<double>(k) / (node_count - 1);
    nodes.readings[k] = gauge_.read(nodes.times_s[k]);
  }
  const auto condition = is_of_value() ? &Jet::slope : &Jet::curvature;
  const std::optional<double> top_s = is_pinned_ ? time_s_ : nodes.root_of(condition);
  if (!top_s) return {};
  Difference made{.has_top = true, .shift_s = std::abs(*top_s - time_s_)};
  double magnitude = 0;
  for (std::size_t k = 0; k < node_count; ++k) {
    const Jet share = lagrange_weight(nodes.times_s, k, *top_s);
    const double weight = event_.shape == Event::intercept
                              ? share.value + (event_.time_s - *top_s) * share.slope
                              : share.*condition;
    Reading& reading = nodes.readings[k];
    made.speed += weight * reading.slope;
    magnitude += std::abs(weight * reading.value);
    reading.gradient.is_in_difference = k + 1 < node_count;
    made.jumps.emplace_back(std::move(reading.gradient)).scale(weight);
  }
  made.uncertainty = usual_error * gauge_.rtol() * magnitude / std::abs(made.speed * width_s);
  return made;
}

// A wide difference misses Q's shape, and one within a step has only that step's errors to go by.
// So it is narrowed until three in a row agree on the speed and with the event on the top, or else
// as well as they can.
Difference Top::best_difference() const {
  const double step_s = gauge_.read(time_s_).step_s;
  double width_s = width_s_ / narrowing;
  Difference wide = difference(width_s_);
  Difference middle = difference(width_s);
  Difference best{.uncertainty = HUGE_VAL};
  do {
    width_s /= narrowing;
    Difference narrow = difference(width_s);
    const auto [least, most] = std::minmax({wide.speed, middle.speed, narrow.speed});
    const double shift_s = std::max(middle.shift_s, narrow.shift_s);
    middle.uncertainty = std::max({middle.uncertainty, (most - least) / std::abs(middle.speed),
                                   shift_s / 2 / std::abs(event_.delay_s)});
    if (middle.has_top && middle.uncertainty < best.uncertainty) best = middle;
    wide = std::exchange(middle, std::move(narrow));
  } while (best.uncertainty > agreement && width_s > narrowing * step_s);
  // A pinned tangent does not turn as the intercept moves along it.
  if (is_pinned_) best.speed = height(time_s_);
  // Only a change of Q's shape is in doubt, and that moves the top by a few widths at most.
  best.uncertainty *= std::min(1.0, 10 * width_s_ / std::abs(event_.delay_s));
  return best;
}

}  // namespace kindling
