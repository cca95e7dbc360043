// Finds the thermodynamic properties of a host's cells, one in each lane.
#pragma once

#include "driver/evaluators.hpp"
#include "kinetics/lane_thermo.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

// A cell takes so little work that its way through a CellProblem would cost ten times as much.
class LaneProperties final : public PropertyEvaluator {
 public:
  explicit LaneProperties(const ReactorModel& model);

  std::size_t find(const PropertyTask& task, std::size_t first, std::size_t count) override;

 private:
  struct Gas {
    Real sum{0.0}, clipped_sum{0.0}, lowest{0.0};  // as in Composition
    Real moles{0.0}, clipped_moles{0.0};
    Real T{0.0}, enthalpy{0.0}, cp{0.0};
    Mask is_beyond_fits = no_lanes();
  };

  Gas read_species(const PropertyTask& task);
  [[nodiscard]] Status check(const PropertyTask& task, std::size_t lane, const Gas& gas) const;
  [[nodiscard]] Status write(const PropertyTask& task, std::size_t lane, const Gas& gas) const;

  const ReactorModel& model_;
  LaneThermo thermo_;
  Vector amounts_;                               // per portion
  std::array<std::size_t, lane_count> cells_{};  // an idle lane repeats another's
};

}  // namespace kindling::KINDLING_ISA
