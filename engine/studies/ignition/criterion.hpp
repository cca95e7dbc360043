// What counts as ignition.
#pragma once

#include <kindling/solver.hpp>

#include "studies/quantity.hpp"

namespace kindling {

struct Criterion {
  enum Kind { automatic, rise, max_slope, peak, half_peak, intercept };

  Kind kind = automatic;
  Quantity of;
  double rise_K = 0;
  bool wants_first_stage = false;
  bool wants_automatic = false;
};

// The oxygen that a mixture can burn.
class OxygenBalance {
 public:
  explicit OxygenBalance(const MechanismData& mechanism);

  // The lesser of the O2 that is there and the O2 that burning to CO2, H2O, SO2 and N2 needs.
  [[nodiscard]] double burnable(std::span<const double> amounts) const;
  // The gradient of the O2 that is left once half of that has burnt.
  [[nodiscard]] std::vector<double> half_burnt_by_state(std::span<const double> y) const;
  [[nodiscard]] std::size_t oxygen() const { return oxygen_.value_or(0); }

 private:
  std::optional<std::size_t> oxygen_;
  std::vector<double> demands_;  // of each species, in O2
};

// Throws an Error for what this reactor cannot show.
Criterion parse_criterion(const Ignition& ignition, const Mechanism& mechanism,
                          const ReactorModel& model);

}  // namespace kindling
