// Which of a KPP model's formula nodes to evaluate, and how often, given what the caller supplies.
#pragma once

#include <optional>
#include <vector>

#include "linalg/sparsity.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

struct FormulaPlan {
  std::vector<bool> supplied;               // per parameter
  std::optional<std::size_t> time_varying;  // a supplied parameter that changes within a call
  std::vector<Index> per_cell;
  std::vector<Index> per_evaluation;  // these follow the concentrations or the time
};

// Throws an Error that names the parameters which nobody gives.
FormulaPlan plan_formulas(const MechanismData& mechanism, std::vector<bool> supplied,
                          std::optional<std::size_t> time_varying);

}  // namespace kindling
