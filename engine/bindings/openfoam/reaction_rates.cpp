// SPDX-License-Identifier: GPL-3.0-or-later
#include "reaction_rates.hpp"

#include <algorithm>
#include <string_view>

namespace kindling::foam {
namespace {

constexpr Foam::label most_kept_values = 1 << 22;  // 32 MB

std::size_t hash_of(const Gas& gas) {
  std::size_t hash = 0;
  const auto add = [&](const Foam::scalarField& field) {
    const std::string_view bytes(field.cdata_bytes(), field.size_bytes());
    hash = 31 * hash + std::hash<std::string_view>()(bytes);
  };
  add(gas.rho);
  add(gas.T);
  for (const Foam::volScalarField& fractions : gas.Y) add(fractions);
  return hash;
}

}  // namespace

void ReactionRates::add_forward_production(const Gas& gas, Foam::scalarField& sums) {
  chemistry_.visit_progress(gas, [&](Foam::label cell, const double* forward, const double*) {
    double sum = 0;
    for (const auto& reaction : reactions_) sum += reaction.product_moles * forward[reaction.index];
    sums[cell] += sum;
  });
}

const Foam::scalarField& ReactionRates::net_progress(const Gas& gas, Foam::label reaction) {
  const Foam::label cells = gas.T.size();
  const Foam::label block = std::max<Foam::label>(most_kept_values / (cells + 1), 1);
  const Foam::label first = reaction - reaction % block;
  const std::size_t state = hash_of(gas);
  if (kept_.empty() || first != first_kept_ || state != kept_state_) {
    first_kept_ = first;
    kept_state_ = state;
    kept_.assign(std::min<std::size_t>(block, reactions_.size() - first),
                 Foam::scalarField(cells, Foam::Zero));
    chemistry_.visit_progress(gas,
                              [&](Foam::label cell, const double* forward, const double* back) {
                                for (std::size_t r = 0; r < kept_.size(); ++r)
                                  kept_[r][cell] = reactions_[first + r].net(forward, back);
                              });
  }
  return kept_.at(reaction - first);
}

}  // namespace kindling::foam
