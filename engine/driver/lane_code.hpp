// All that each instruction set's code shows to the rest.
#pragma once

#include <memory>

#include "driver/adjoint_stepper.hpp"
#include "driver/evaluators.hpp"
#include "driver/stepper.hpp"
#include "flame/flame_lanes.hpp"

namespace kindling {

// In whole vectors a second.
struct CoreLimits {
  double multiply_adds = 0;
  double loads = 0;
};

// That of float has only a stepper and an evaluator of rates.
struct LaneCode {
  template <class Interface>
  using Maker = std::unique_ptr<Interface> (*)(const ReactorModel&);

  std::size_t lanes;
  Maker<Stepper> make_stepper;
  Maker<AdjointStepper> make_adjoint_stepper;
  Maker<RateEvaluator> make_rate_evaluator;
  Maker<SteadyEvaluator> make_steady_evaluator;
  Maker<PropertyEvaluator> make_property_evaluator;
  Maker<FlameLanes> make_flame_lanes;
  CoreLimits (*measure_limits)(std::size_t working_set);
};

namespace baseline {
extern const LaneCode lane_code;
}
namespace avx2 {
extern const LaneCode lane_code;
}
namespace avx512 {
extern const LaneCode lane_code;
}
namespace xmm {  // the narrow lanes of both those sets
extern const LaneCode lane_code;
}
namespace baseline_float {
extern const LaneCode lane_code;
}
namespace avx2_float {
extern const LaneCode lane_code;
}
namespace avx512_float {
extern const LaneCode lane_code;
}
namespace xmm_float {
extern const LaneCode lane_code;
}

// Gives a worker its lanes. It first makes the generated code that they need, once for all threads.
class LaneSource {
 public:
  enum Need { nothing, rates, steps, adjoint };

  virtual ~LaneSource() = default;
  virtual const LaneCode& provide(LaneKind kind, Need need) = 0;
};

}  // namespace kindling
