// Production rates and their analytic Jacobian, for one state in each lane.
#pragma once

#include "codegen/stages.hpp"
#include "kinetics/kinetics_table.hpp"
#include "kinetics/lane_coefficients.hpp"
#include "kinetics/lane_factors.hpp"
#include "kinetics/lane_formulas.hpp"
#include "kinetics/lane_thermo.hpp"
#include "kinetics/mass_action.hpp"

namespace kindling::KINDLING_ISA {

// The total concentration counts as a variable of its own. Every third body and pressure depends
// on the species through it, and would otherwise make the Jacobian dense.
class LaneKinetics {
 public:
  // The caller holds the reactions' multipliers and a KPP model's parameters.
  LaneKinetics(const KineticsTable& table, const Formulas& formulas, const FormulaPlan& plan,
               ConstSpan multipliers, const Parameters& parameters,
               std::span<const Routine> code = {});
  LaneKinetics(const LaneKinetics&) = delete;
  LaneKinetics& operator=(const LaneKinetics&) = delete;

  // As Stages needs them.
  [[nodiscard]] std::vector<ConstSpan> arrays() const;
  void compute(KineticsStage stage, Span external);

  void start_cell(std::size_t lane) {
    formulas_.invalidate();
    slow_down(lane, {});
  }
  // `low` is what lanes of float have lost of it.
  void set_temperature(Real T, Real low = 0.0);
  // To be written before production_rates(): each species' concentration, then their total.
  [[nodiscard]] Span concentrations() { return {factors_.values.data(), table_.species_count + 1}; }
  void production_rates(Span rates);

  // Multiplies each channel's net rate in the lane by its factor. An empty list ends that.
  void slow_down(std::size_t lane, std::span<const double> factors);

  // These describe the state of the last production_rates().
  [[nodiscard]] ConstSpan net_rates() const { return net_rates_; }  // per channel
  // Each channel's forward rate, then each one's backward rate. They are never slowed.
  void gross_rates(Span rates) const;
  void jacobian(Span values);  // laid out as KineticsTable says
  // The block of those values that is by single concentrations, times x. It lasts until the next
  // call.
  ConstSpan multiply_jacobian(ConstSpan values, ConstSpan x);
  // After jacobian(): per species, its largest rate coefficient with a second reactant.
  [[nodiscard]] ConstSpan fastest_partner() const { return fastest_partner_; }

  // The net rates' changes by the last Jacobian, for those of concentrations() and of T.
  void change_net_rates(ConstSpan changes, Real warming, Span out);
  // Turns the channels' net progress into a list by KineticsTable::progress_reactions. It is near
  // `scale` times the net rates, and a pair's reactions share the difference by their size.
  void split_pairs(Real scale, Span progress) const;
  // The same for what change_net_rates() has just made, at the Jacobian's own state, less `share`
  // times the rates.
  void split_changes(Real share, Span progress) const;

  [[nodiscard]] const Temperature& temperature() const { return coefficients_.temperature(); }
  [[nodiscard]] ConstSpan coefficients() const { return coefficients_.values(); }  // by slot
  [[nodiscard]] const LaneThermo& thermo() const { return thermo_; }
  [[nodiscard]] const LaneFactors& factors() const { return factors_; }

 private:
  [[nodiscard]] MassActionInputs inputs() const { return {table_, coefficients_, factors_}; }
  void multiply_entries(const Real* values);
  void differentiate_by_sums(Span partials);

  const KineticsTable& table_;
  LaneThermo thermo_;
  LaneFormulas formulas_;
  LaneCoefficients coefficients_;
  LaneFactors factors_;
  Vector net_rates_;
  Vector partials_;
  Vector variables_;  // a change of each that the partials are by
  Vector fastest_partner_;
  Vector multiplicand_;
  Vector product_;
  Vector slowing_;  // per channel
  Mask slowed_ = no_lanes();
  Stages<Real> stages_;
};

}  // namespace kindling::KINDLING_ISA
