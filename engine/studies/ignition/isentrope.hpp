// What the piston alone makes of a cell's first mixture.
#pragma once

#include <numeric>

#include "bdf/step_curve.hpp"
#include "mechanism/constants.hpp"
#include "studies/quantity.hpp"

namespace kindling {

// A mixture that burns during the stroke has no unburnt state at the least volume, so its T and P
// are measured from this. It ends at that volume, and is held from then on.
class Isentrope {
 public:
  Isentrope(const ReactorModel& model, const CellProblem& cell) : model_(model), cell_(cell) {
    // Before its first row a series is held, so it may have been least from the start.
    if (const TimeSeries* volume = cell.inputs[Input::volume].series;
        volume != nullptr && volume->lowest_row() > 0)
      end_s_ = std::max(volume->times_s()[volume->lowest_row()] - cell.start_s, 0.0);
  }

  // The first time of least volume, since the cell's start.
  [[nodiscard]] double end_s() const { return end_s_; }

  // T, or the same multiple of P as a Course has, without the curvature.
  [[nodiscard]] Jet at(Quantity::Kind kind, double time_s) const {
    const Piece piece = cell_.inputs[Input::volume].after(std::min(time_s, end_s_));
    const Jet volume{piece.value, time_s < end_s_ ? piece.slope : 0};
    const std::span<const double> amounts = std::span(cell_.y).first(model_.species_count());
    const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
    MixtureEnergy energy = model_.energy_of(amounts);
    const double kelvin =
        energy.after_compression(1 / volume.value, cell_.y[model_.unknowns.temperature.first]);
    const double capacity = energy.heat_capacity(kelvin) / gas_constant_J_kmol_K;
    const Jet temperature{kelvin, -kelvin * total / capacity * volume.slope / volume.value};
    return kind == Quantity::temperature ? temperature : temperature * Jet{total} / volume;
  }

 private:
  const ReactorModel& model_;
  const CellProblem& cell_;
  double end_s_ = 0;
};

}  // namespace kindling
