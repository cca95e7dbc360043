#include "reactor/lane_inputs.hpp"

#include <utility>

#include "reactor/sun.hpp"

namespace kindling::KINDLING_ISA {

namespace {

constexpr auto named = static_cast<std::size_t>(Input::parameter);

}  // namespace

LaneInputs::LaneInputs(const ReactorModel& model)
    : plan_(model.formula_plan), neutral_(model.blank_cell().inputs) {
  for (std::size_t k = 0; k < values_.items.size(); ++k) {
    for (const Signal& signal : neutral_.items[k]) values_.items[k].emplace_back(signal.value);
    slopes_.items[k] = zeros(neutral_.items[k].size());
  }
  parameters_.fill(std::vector<Double>(neutral_.items[named].size(), 0.0));
  for (Lane& lane : lanes_) lane.varying.reserve(values_.items.size());
}

KINDLING_INLINE void LaneInputs::set_value(std::size_t lane, std::size_t input, std::size_t item,
                                           double value) {
  constexpr std::size_t in_part = lane_count / part_count;
  input == named ? set_lane(parameters_[lane / in_part][item], lane % in_part, value)
                 : set_lane(values_.items[input][item], lane, value);
}

void LaneInputs::load(std::size_t lane, const CellProblem& cell) {
  Lane& own = lanes_[lane];
  for (const Varying& input : own.varying)
    set_lane(slopes_.items[input.input][input.item], lane, 0);
  own.varying.clear();
  own.start_s = cell.start_s;
  const auto take = [&](std::size_t input, std::size_t item, const Signal& signal) {
    set_value(lane, input, item, signal.value);
    if (signal.varies()) [[unlikely]]
      own.varying.push_back({signal, input, item});
  };
#pragma GCC unroll 32
  for (std::size_t k = 0; k < input_traits.size(); ++k) {
    const std::vector<Signal>& given = cell.inputs.items[k];
    if (input_traits[k].items == Items::one) {
      take(k, 0, given.front());
    } else if (k == named) {
      for (const std::size_t i : plan_.supplied_list) take(k, i, given[i]);
    } else if (std::exchange(own.has[k], !given.empty()) || !given.empty()) {
      const std::vector<Signal>& signals = given.empty() ? neutral_.items[k] : given;
      for (std::size_t i = 0; i < signals.size(); ++i) take(k, i, signals[i]);
    }
  }
  set_lane(varies_, lane, !own.varying.empty() || plan_.follows_clock());
  begin_piece(lane, 0, cell.duration_s);
}

double LaneInputs::begin_piece(std::size_t lane, double time, double end) {
  Lane& own = lanes_[lane];
  for (Varying& input : own.varying) {
    if (time < input.since_s || time >= input.piece.end_s) {
      input.since_s = time;
      input.piece = input.signal.after(time);
      set_lane(slopes_.items[input.input][input.item], lane, input.piece.slope);
    }
    end = std::min(end, input.piece.end_s);
  }
  return own.end_s = end;
}

// Rounding may take a step's end just beyond its piece, where a rate may already have switched.
void LaneInputs::set_time(Real time) {
  for_each_lane(varies_, [&](std::size_t lane) {
    const Lane& own = lanes_[lane];
    const double now_s = std::min(get_lane(time, lane), own.end_s);
    for (const Varying& input : own.varying)
      set_value(lane, input.input, input.item,
                input.piece.value + input.piece.slope * (now_s - input.since_s));
    if (plan_.sun || plan_.zenith) follow_sun(lane, own.start_s + now_s);
  });
}

void LaneInputs::follow_sun(std::size_t lane, double clock_s) {
  if (plan_.sun) set_value(lane, named, *plan_.sun, kpp_sun(clock_s));
  if (!plan_.zenith) return;
  const auto input = [&](Input kind) { return get_lane(values_[kind], lane); };
  set_value(lane, named, *plan_.zenith,
            solar_zenith_angle(input(Input::latitude), input(Input::longitude), input(Input::date),
                               clock_s));
}

}  // namespace kindling::KINDLING_ISA
