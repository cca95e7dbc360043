// Fills the slots of a CoefficientTable, and their derivatives, for the lanes' states.
#pragma once

#include "kinetics/coefficient_table.hpp"
#include "kinetics/lane_formulas.hpp"
#include "kinetics/lane_thermo.hpp"

namespace kindling::KINDLING_ISA {

class LaneCoefficients {
 public:
  LaneCoefficients(const CoefficientTable& table, ConstSpan multipliers);

  [[nodiscard]] ConstSpan multipliers() const { return multipliers_; }
  void set_temperature(const WideTemperature& T, const LaneThermo& thermo);
  // The species' concentrations, then their total.
  void set_concentrations(ConstSpan concentrations);
  void set_formulas(const LaneFormulas& formulas);
  // At the state that was set last.
  void differentiate(const LaneThermo& thermo);

  [[nodiscard]] const Temperature& temperature() const { return temperature_; }
  [[nodiscard]] ConstSpan values() const { return values_; }
  [[nodiscard]] ConstSpan by_temperature() const { return by_temperature_; }
  [[nodiscard]] ConstSpan by_sum() const { return by_sum_; }
  [[nodiscard]] std::vector<ConstSpan> arrays() const {
    const auto& [kelvin, inverse, log2] = temperature_;
    return {{&kelvin, 1}, {&inverse, 1}, {&log2, 1},      multipliers_,
            sums_,        values_,       by_temperature_, by_sum_};
  }

 private:
  void apply_multipliers(Span slots) const;

  const CoefficientTable& table_;
  Temperature temperature_;
  ConstSpan multipliers_;
  Vector sums_;
  Vector values_;
  Vector by_temperature_;
  Vector by_sum_;
};

}  // namespace kindling::KINDLING_ISA
