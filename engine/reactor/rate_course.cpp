#include "reactor/rate_course.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "mechanism/formula_inputs.hpp"
#include "reactor/sun.hpp"

namespace kindling {

namespace {

// Of the interval. Where the bounds show nothing even over so short a stretch, a step ends after
// it. If that goes on, the cell runs out of steps.
constexpr double shortest_stretch = 1e-9;

// A turn need not be found more closely than where the rate changes by this share of itself. What
// that may hide of its integral is ten times less.
double negligible_change(double rtol) { return std::min(100 * rtol, 1e-3); }

double next_row_s(const CellProblem& interval, double time_s) {
  double next_s = HUGE_VAL;
  for (const TimeSeries* series : interval.series)
    next_s = std::min(next_s, series->after(interval.start_s, time_s).end_s);
  return next_s;
}

// A rate that has no value ends the cell by its own name.
bool is_monotonic_or_flat(const Enclosure& rate, double width_s, double rtol) {
  const double change =
      std::fmin(rate.value.high - rate.value.low, width_s * rate.slope.magnitude());
  return rate.slope.keeps_sign() || change <= negligible_change(rtol) * std::abs(rate.middle) ||
         !std::isfinite(rate.middle);
}

}  // namespace

std::optional<RateCourse::Switch> RateCourse::next_switch(const CellProblem& interval,
                                                          double until_s) {
  const FormulaPlan& plan = model_.formula_plan;
  if (plan.switches.empty()) return std::nullopt;
  enclose_nodes(interval, plan.switch_inputs, 0, 0);
  first_branches_.clear();
  for (const Index k : plan.switches) first_branches_.push_back(branch(k));

  for (double time_s = 0, width_s = until_s; time_s < until_s;) {
    const double end_s = std::min({time_s + width_s, until_s, next_row_s(interval, time_s),
                                   next_sun_event(interval, time_s).time});
    const bool switches = has_switched(interval, end_s);
    Switch found{switches ? time_s : end_s, end_s};
    while (found.after_s - found.before_s > 1e-15 * until_s) {
      const double middle_s = std::midpoint(found.before_s, found.after_s);
      (has_switched(interval, middle_s) ? found.after_s : found.before_s) = middle_s;
    }
    enclose_nodes(interval, plan.switch_inputs, time_s, found.before_s);
    const bool is_sure = std::ranges::all_of(
        plan.switches, [&](Index k) { return switches_at_most_once(k, interval.rtol); });
    width_s = (found.before_s - time_s) * (is_sure ? 2 : 0.5);
    if (is_sure ? switches : width_s < shortest_stretch * until_s) return found;
    if (is_sure) time_s = end_s;
  }
  return std::nullopt;
}

Breakpoint RateCourse::next_turn(const CellProblem& interval, double time_s, Breakpoint limit) {
  const FormulaPlan& plan = model_.formula_plan;
  if (const Breakpoint sun = next_sun_event(interval, time_s); sun.time < limit.time) limit = sun;
  if (plan.courses.empty()) return limit;
  directions_.assign(plan.courses.size(), 0);
  for (double width_s = limit.time - time_s; time_s < limit.time;) {
    const double end_s = time_s + width_s < limit.time ? time_s + width_s : limit.time;
    width_s = end_s - time_s;
    enclose_nodes(interval, plan.course_inputs, time_s, end_s);
    const bool is_sure = std::ranges::all_of(plan.courses, [&](Index k) {
      return is_monotonic_or_flat(nodes_[k], width_s, interval.rtol);
    });
    if (is_sure && !note_directions()) return {time_s};
    if (!is_sure && width_s < shortest_stretch * interval.duration_s && end_s < limit.time)
      return {end_s};
    if (is_sure || width_s < shortest_stretch * interval.duration_s) time_s = end_s;
    width_s *= is_sure ? 2 : 0.5;
  }
  return limit;
}

// False if a rate has turned.
bool RateCourse::note_directions() {
  const std::vector<Index>& courses = model_.formula_plan.courses;
  for (std::size_t c = 0; c < courses.size(); ++c) {
    const Enclosure& rate = nodes_[courses[c]];
    const double slope = rate.slope.low + rate.slope.high;
    if (rate.value.low == rate.value.high || !(slope > 0 || slope < 0)) continue;
    if (directions_[c] != 0 && (slope > 0) != (directions_[c] > 0)) return false;
    directions_[c] = slope;
  }
  return true;
}

Breakpoint RateCourse::next_sun_event(const CellProblem& interval, double time_s) const {
  if (!model_.formula_plan.sun) return {HUGE_VAL};
  return {kpp_sun_event_after(interval.start_s, time_s), true};
}

bool RateCourse::has_switched(const CellProblem& interval, double time_s) {
  const FormulaPlan& plan = model_.formula_plan;
  enclose_nodes(interval, plan.switch_inputs, time_s, time_s);
  return !std::ranges::equal(plan.switches, first_branches_, {},
                             [&](Index k) { return branch(k); });
}

double RateCourse::branch(Index node) const {
  const auto [operation, first, second, constant] = model_.mechanism.formulas.nodes[node];
  const double b = operand_count(operation) == 2 ? nodes_[second].middle : 0;
  return branch_of(operation, nodes_[first].middle, b);
}

// Then the branches at the ends of the stretch tell all. Between two operands that hardly differ,
// MIN and MAX may choose as they like.
bool RateCourse::switches_at_most_once(Index node, double rtol) const {
  const auto [operation, first, second, constant] = model_.mechanism.formulas.nodes[node];
  const Enclosure& a = nodes_[first];
  const Enclosure b = operand_count(operation) == 2 ? nodes_[second] : Enclosure();
  const Range lead = a.value - b.value;
  const bool chooses = operation == Operation::min || operation == Operation::max;
  return (a.slope - b.slope).keeps_sign() || !std::isfinite(a.middle - b.middle) ||
         (lead.low <= lead.high &&
          branch_of(operation, lead.low, 0) == branch_of(operation, lead.high, 0)) ||
         (chooses && lead.magnitude() <= negligible_change(rtol) * std::abs(a.middle));
}

void RateCourse::enclose_nodes(const CellProblem& interval, std::span<const Index> nodes,
                               double from_s, double to_s) {
  const Formulas& formulas = model_.mechanism.formulas;
  nodes_.resize(formulas.nodes.size());
  for (const Index k : nodes) {
    const auto [operation, first, second, constant] = formulas.nodes[k];
    if (operation == Operation::constant) {
      nodes_[k] = Enclosure::constant(constant);
    } else if (operation == Operation::parameter) {
      nodes_[k] = enclose_parameter(interval, first, from_s, to_s);
    } else {
      const bool is_binary = operand_count(operation) == 2;
      nodes_[k] = enclose(operation, nodes_[first], is_binary ? nodes_[second] : Enclosure(),
                          is_binary && first == second);
    }
  }
}

Enclosure RateCourse::enclose_parameter(const CellProblem& interval, std::size_t parameter,
                                        double from_s, double to_s) const {
  const FormulaPlan& plan = model_.formula_plan;
  const auto linear = [&](const Signal& signal) {
    const double slope = to_s > from_s ? signal.after(from_s).slope : 0;
    return Enclosure{signal.at(std::midpoint(from_s, to_s)),
                     Range::of(signal.at(from_s), signal.at(to_s)),
                     {slope, slope}};
  };
  if (parameter == plan.sun)
    return enclose_kpp_sun(interval.start_s + from_s, interval.start_s + to_s);
  if (parameter == plan.zenith) {
    return enclose_zenith(linear(interval.inputs[Input::latitude]),
                          linear(interval.inputs[Input::longitude]), interval.initial(Input::date),
                          interval.start_s + from_s, interval.start_s + to_s);
  }
  if (plan.supplied[parameter]) return linear(interval.inputs.all(Input::parameter)[parameter]);
  const Parameter& own = model_.mechanism.formulas.parameters[parameter];
  return own.definition ? nodes_[*own.definition]
                        : Enclosure::constant(own.initial_value.value_or(NAN));
}

}  // namespace kindling
