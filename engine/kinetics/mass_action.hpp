// The law of mass action for groups of channels: their rates and partial derivatives.
#pragma once

#include "kinetics/kinetics_table.hpp"
#include "kinetics/lane_coefficients.hpp"
#include "kinetics/lane_factors.hpp"

namespace kindling::KINDLING_ISA {

struct MassActionInputs {
  const KineticsTable& table;
  const LaneCoefficients& coefficients;
  const LaneFactors& factors;
};

// Each result has one value per channel.
void net_rates(const MassActionInputs& inputs, Span net);
void gross_rates(const MassActionInputs& inputs, Span forward, Span backward);
// This has one for each of KineticsTable::pairs.
void forward_rates_of_pairs(const MassActionInputs& inputs, Span forward);

// Writes the partials as KineticsTable describes them. Also gives, per factor, the largest
// coefficient with which it reacts with a second one.
void partial_derivatives(const MassActionInputs& inputs, Span partials, Span fastest_partner);

}  // namespace kindling::KINDLING_ISA
