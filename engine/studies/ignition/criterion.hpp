// What counts as ignition.
#pragma once

#include <kindling/solver.hpp>

#include "reactor/reactor_model.hpp"

namespace kindling {

struct Quantity {
  enum Kind { temperature, pressure, species };

  Kind kind = temperature;
  std::size_t index = 0;  // of the species
};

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
  [[nodiscard]] std::size_t oxygen() const { return oxygen_.value_or(0); }

 private:
  std::optional<std::size_t> oxygen_;
  std::vector<double> demands_;  // of each species, in O2
};

// These throw an Error for what this reactor cannot show.
Quantity parse_quantity(std::string_view name, const Mechanism& mechanism,
                        const ReactorModel& model);
Criterion parse_criterion(const Ignition& ignition, const Mechanism& mechanism,
                          const ReactorModel& model);

}  // namespace kindling
