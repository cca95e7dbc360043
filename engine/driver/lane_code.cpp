#include "driver/lane_code.hpp"

#include "driver/lane_evaluators.hpp"
#include "driver/lane_stepper.hpp"
#include "simd/core_limits.hpp"
#ifndef KINDLING_FLOAT
#include "driver/adjoint_lanes.hpp"
#include "driver/lane_properties.hpp"
#include "flame/lane_flame.hpp"
#endif

namespace kindling::KINDLING_ISA {
namespace {

template <class Interface, class OnLanes>
std::unique_ptr<Interface> make(const ReactorModel& model) {
  return std::make_unique<OnLanes>(model);
}

CoreLimits measure_limits(std::size_t working_set) {
  return {multiply_adds_per_second(), loads_per_second(working_set)};
}

}  // namespace

#ifdef KINDLING_FLOAT
constinit const LaneCode lane_code{.lanes = lane_count,
                                   .make_stepper = make<Stepper, LaneStepper>,
                                   .make_rate_evaluator = make<RateEvaluator, LaneRates>,
                                   .measure_limits = measure_limits};
#else
constinit const LaneCode lane_code{lane_count,
                                   make<Stepper, LaneStepper>,
                                   make<AdjointStepper, AdjointLanes>,
                                   make<RateEvaluator, LaneRates>,
                                   make<SteadyEvaluator, LaneSteadyStates>,
                                   make<PropertyEvaluator, LaneProperties>,
                                   make<FlameLanes, LaneFlame>,
                                   measure_limits};
#endif

}  // namespace kindling::KINDLING_ISA
