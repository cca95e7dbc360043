// A KPP rate expression, in the model's own units.
#pragma once

#include "mechanism/laws/law.hpp"

namespace kindling {

struct Formula {
  std::size_t node = 0;  // in MechanismData::formulas

  static constexpr const char* name = "with a rate expression";
  static constexpr auto pressure = PressureDependence::none;

  [[nodiscard]] auto fields() const { return std::tie(node); }
  void check(auto& /*report*/) const {}
  Coefficient bind(RateInputs& inputs) const { return inputs.formula(node); }
};

}  // namespace kindling
