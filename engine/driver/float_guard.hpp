// Says which cells may be tried on lanes of float.
#pragma once

#include <optional>

#include "driver/lane_code.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Of the options: float's rounding is a tenth of this, and below it costs more steps than it saves.
inline constexpr double tightest_rtol_in_float = 1e-6;

// Compares every gross rate in the two precisions. There is none if float never has them all right.
std::optional<FloatRange> find_float_range(const ReactorModel& model, const LaneCode& in_double,
                                           const LaneCode& in_float, double rtol);

class FloatGuard {
 public:
  explicit FloatGuard(const ReactorModel& model);

  // The model must have a range.
  [[nodiscard]] bool admits(const CellProblem& cell);

 private:
  [[nodiscard]] bool has_lone_seed(const CellProblem& cell);
  [[nodiscard]] bool can_be_made(std::size_t species) const;

  const ReactorModel& model_;
  std::vector<std::vector<const std::vector<Index>*>> sources_;  // of each species: their reactants
  std::vector<unsigned char> is_there_;
  std::vector<std::size_t> missing_;
  std::vector<std::size_t> offspring_;  // the seeds, and what only they can make
};

}  // namespace kindling
