#include "driver/lane_code.hpp"

#include "driver/adjoint_lanes.hpp"
#include "driver/lane_evaluators.hpp"
#include "driver/lane_properties.hpp"
#include "driver/lane_stepper.hpp"
#include "simd/core_limits.hpp"

namespace kindling::KINDLING_ISA {
namespace {

template <class Interface, class Lanes>
std::unique_ptr<Interface> make(const ReactorModel& model) {
  return std::make_unique<Lanes>(model);
}

CoreLimits measure_limits(std::size_t working_set) {
  return {multiply_adds_per_second(), loads_per_second(working_set)};
}

}  // namespace

constinit const LaneCode lane_code{lane_count,
                                   make<Stepper, LaneStepper>,
                                   make<AdjointStepper, AdjointLanes>,
                                   make<RateEvaluator, LaneRates>,
                                   make<SteadyEvaluator, LaneSteadyStates>,
                                   make<PropertyEvaluator, LaneProperties>,
                                   measure_limits};

}  // namespace kindling::KINDLING_ISA
