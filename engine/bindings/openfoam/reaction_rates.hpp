// SPDX-License-Identifier: GPL-3.0-or-later
// What OpenFOAM's combustion models and function objects ask about single reactions.
#pragma once

#include <vector>

#include "batch_chemistry.hpp"
#include "case_mechanism.hpp"

namespace kindling::foam {

class ReactionRates {
 public:
  ReactionRates(const CaseMechanism& mechanism, BatchChemistry& chemistry)
      : reactions_(mechanism.reactions()), chemistry_(chemistry) {}

  // Adds the kmol/m3/s of products that the forward directions make.
  void add_forward_production(const Gas& gas, Foam::scalarField& sums);
  // In kmol/m3/s. The field lasts until the next call.
  const Foam::scalarField& net_progress(const Gas& gas, Foam::label reaction);

 private:
  const std::vector<CaseMechanism::Reaction>& reactions_;
  BatchChemistry& chemistry_;
  // A function object asks for each reaction once for each species, so some are kept.
  std::vector<Foam::scalarField> kept_;
  Foam::label first_kept_ = 0;
  std::size_t kept_state_ = 0;  // a hash of the gas
};

}  // namespace kindling::foam
