#include "reactor/lane_inputs.hpp"

#include <utility>

#include "reactor/sun.hpp"

namespace kindling::KINDLING_ISA {

LaneInputs::LaneInputs(const ReactorModel& model)
    : plan_(model.formula_plan), neutral_(model.blank_cell().inputs) {
  for (std::size_t k = 0; k < values_.items.size(); ++k) {
    for (const Signal& signal : neutral_.items[k]) values_.items[k].emplace_back(signal.value);
    slopes_.items[k] = zeros(neutral_.items[k].size());
  }
  for (Lane& lane : lanes_) lane.varying.reserve(values_.items.size());
}

void LaneInputs::load(std::size_t lane, const CellProblem& cell) {
  Lane& own = lanes_[lane];
  for (const Varying& input : own.varying) set_lane(*input.slope, lane, 0);
  own.varying.clear();
  own.start_s = cell.start_s;
  for (std::size_t k = 0; k < values_.items.size(); ++k) {
    const bool has = !cell.inputs.items[k].empty();
    if (!std::exchange(own.has[k], has) && !has) continue;
    const std::vector<Signal>& signals = (has ? cell.inputs : neutral_).items[k];
    const bool is_named = input_traits[k].items == Items::per_parameter;
    for (std::size_t n = 0; n < (is_named ? plan_.supplied_list.size() : signals.size()); ++n) {
      const std::size_t i = is_named ? plan_.supplied_list[n] : n;
      set_lane(values_.items[k][i], lane, signals[i].value);
      if (signals[i].varies())
        own.varying.push_back({signals[i], &values_.items[k][i], &slopes_.items[k][i]});
    }
  }
  begin_piece(lane, 0, cell.duration_s);
}

double LaneInputs::begin_piece(std::size_t lane, double time, double end) {
  Lane& own = lanes_[lane];
  for (Varying& input : own.varying) {
    if (time < input.since_s || time >= input.piece.end_s) {
      input.since_s = time;
      input.piece = input.signal.after(time);
      set_lane(*input.slope, lane, input.piece.slope);
    }
    end = std::min(end, input.piece.end_s);
  }
  return own.end_s = end;
}

// Rounding may take a step's end just beyond its piece, where a rate may already have switched.
void LaneInputs::set_time(Real time) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    const Lane& own = lanes_[lane];
    const double now_s = std::min(get_lane(time, lane), own.end_s);
    for (const Varying& input : own.varying)
      set_lane(*input.value, lane, input.piece.value + input.piece.slope * (now_s - input.since_s));
    if (plan_.sun || plan_.zenith) follow_sun(lane, own.start_s + now_s);
  }
}

void LaneInputs::follow_sun(std::size_t lane, double clock_s) {
  std::vector<Real>& parameters = values_.all(Input::parameter);
  if (plan_.sun) set_lane(parameters[*plan_.sun], lane, kpp_sun(clock_s));
  if (!plan_.zenith) return;
  const auto input = [&](Input kind) { return get_lane(values_[kind], lane); };
  set_lane(parameters[*plan_.zenith], lane,
           solar_zenith_angle(input(Input::latitude), input(Input::longitude), input(Input::date),
                              clock_s));
}

}  // namespace kindling::KINDLING_ISA
