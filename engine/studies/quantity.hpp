// One number of a cell's state that a study asks about.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/status.hpp>

#include "reactor/reactor_model.hpp"

namespace kindling {

struct Quantity {
  enum Kind {
    temperature,
    pressure,
    species,  // its mole fraction
    amount,   // of a species, per unit mass or as a KPP model's concentration
  };

  Kind kind = temperature;
  std::size_t index = 0;  // of the species

  // For a gas's run that gives its slope. That of a radical follows the radicals' relative errors,
  // and in a dilute mixture they stay within 1e4 of the usual atol.
  [[nodiscard]] double atol_share() const { return kind >= species ? 1e-4 : 1; }
};

// "T", "P" or a species, which gives its mole fraction. Throws an Error for any other name.
Quantity parse_quantity(std::string_view name, const Mechanism& mechanism,
                        const ReactorModel& model);
// The same as a table's column: OH and Y_OH are amounts, and X_OH is a mole fraction.
Quantity parse_column(std::string_view name, const Mechanism& mechanism, const ReactorModel& model);

}  // namespace kindling
