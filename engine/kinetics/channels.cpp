#include "kinetics/channels.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "mechanism/reaction_terms.hpp"
#include "mechanism/stoichiometry.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

constexpr double most_repeated_factors = 4;

bool never_runs(const Reaction& reaction) {
  const auto* law = std::get_if<Arrhenius>(&reaction.rate);
  return law != nullptr && law->pre_exponential_si == 0 && !reaction.reverse_rate;
}

// Only Chemkin lets a reversible reaction have orders. It divides by Kc in moles and centimetres,
// and the reverse orders then give the result its unit.
double reverse_scale(const Reaction& reaction) {
  const auto surplus = [](const std::vector<Term>& orders, const std::vector<Term>& side) {
    double sum = 0;
    for (const Term& order : orders)
      sum += order.value - find_term(side, order.species).value_or(0);
    return sum;
  };
  constexpr double mol_per_cm3 = 1e3;  // in kmol/m3
  return std::pow(mol_per_cm3, surplus(reaction.forward_orders, reaction.reactants) -
                                   surplus(reaction.reverse_orders, reaction.products));
}

// In cold gas the coefficient of a dissociation underflows, while that over Kc still counts. So the
// law gives up the reaction's enthalpy, in steps that leave it near the size of its reverse.
double barrier_K(const Reaction& reaction, const MechanismData& mechanism) {
  constexpr double step_K = 15'000;
  if (!reaction.reversible || reaction.reverse_rate) return 0;
  constexpr double T = 300;
  double enthalpy_K = 0;
  for (const auto& [species, yield] : net_change(reaction, mechanism)) {
    const Thermo& thermo = mechanism.species[species].thermo;
    enthalpy_K += yield * T * thermo_values(thermo.fits.front(), T).h_over_RT;
  }
  return step_K * std::floor(std::max(enthalpy_K, 0.0) / step_K);
}

class ChannelBuilder {
 public:
  explicit ChannelBuilder(const MechanismData& mechanism)
      : mechanism_(mechanism), coefficients_(mechanism.species.size()) {}

  void add(std::size_t index, std::optional<Index> multiplier) {
    const Reaction& reaction = mechanism_.reactions[index];
    if (never_runs(reaction)) return;
    Channel channel{
        .forward = {{}, factors(reaction.reactants, reaction.forward_orders), index, multiplier},
        .net_change = net_change(reaction, mechanism_)};
    add_forward_rate(reaction, channel);
    if (reaction.reversible) {
      channel.reverse = reaction.reverse_rate ? Reverse::given : Reverse::equilibrium;
      channel.backward = {
          {}, factors(reaction.products, reaction.reverse_orders), index, multiplier};
      if (reaction.reverse_rate) {
        channel.backward.coefficient =
            coefficients_.add(*reaction.reverse_rate, 1, reaction, multiplier).coefficient;
      } else if (const double scale = reverse_scale(reaction); scale != 1) {
        channel.backward.factors.push_back(
            power_factor({to_index(reaction.products[0].species), 0, 0, scale}));
      }
    } else if (join_opposite(channel)) {
      return;
    }
    set_.channels.push_back(std::move(channel));
  }

  ChannelSet finish() && {
    set_.coefficients = std::move(coefficients_).finish();
    return std::move(set_);
  }

 private:
  void add_forward_rate(const Reaction& reaction, Channel& channel) {
    constexpr double third_order_bits = -64;  // in molecules and centimetres, k may be 1e-39
    Channel::Direction& forward = channel.forward;
    RateUnit unit;
    if (!mechanism_.has_thermodynamics && forward.factors.size() > 2)
      unit.log2_scale = third_order_bits;
    RateLaw rate = reaction.rate;
    std::visit(
        [&](auto& law) {
          if constexpr (requires { law.lower_barrier(0); })
            law.lower_barrier(unit.barrier_K = barrier_K(reaction, mechanism_));
        },
        rate);
    const CompiledRate compiled =
        coefficients_.add(rate, std::exp2(-unit.log2_scale), reaction, forward.multiplier);
    forward.coefficient = compiled.coefficient;
    channel.sums = compiled.sums;
    forward.unit = to_index(std::ranges::find(set_.units, unit) - set_.units.begin());
    if (forward.unit == set_.units.size()) set_.units.push_back(unit);
  }

  std::vector<Index> factors(const std::vector<Term>& side, const std::vector<Term>& orders) {
    std::map<std::size_t, Power> terms;
    for (const auto& [species, value] : side) terms[species] = {to_index(species), value, value};
    for (const auto& [species, value] : orders) {
      terms.try_emplace(species, Power{to_index(species)}).first->second.order = value;
    }
    std::vector<Index> result;
    for (const auto& [species, term] : terms) {
      const bool plain = term.order == term.coefficient && term.order == std::floor(term.order) &&
                         term.order >= 0 && term.order <= most_repeated_factors;
      if (plain) {
        result.insert(result.end(), static_cast<std::size_t>(term.order), term.species);
      } else {
        result.push_back(power_factor(term));
      }
    }
    return result;
  }

  Index power_factor(const Power& power) {
    const Index next = to_index(mechanism_.species.size() + 1 + set_.powers.size());
    const auto [found, is_new] = powers_.try_emplace(power, next);
    if (is_new) set_.powers.push_back(power);
    return found->second;
  }

  // Makes an irreversible channel the way back of an earlier one, or else remembers it as single.
  bool join_opposite(const Channel& channel) {
    std::vector<Term> opposite = channel.net_change;
    for (Term& term : opposite) term.value = -term.value;
    const auto found = singles_.find({opposite, channel.sums});
    if (found == singles_.end()) {
      singles_.emplace(std::pair(channel.net_change, channel.sums), set_.channels.size());
      return false;
    }
    Channel& earlier = set_.channels[found->second];
    earlier.backward = channel.forward;
    earlier.reverse = Reverse::given;
    singles_.erase(found);
    return true;
  }

  const MechanismData& mechanism_;
  CoefficientCompiler coefficients_;
  ChannelSet set_;
  std::map<Power, Index> powers_;
  std::multimap<std::pair<std::vector<Term>, std::vector<Index>>, std::size_t> singles_;
};

}  // namespace

ChannelSet make_channels(const MechanismData& mechanism,
                         const std::vector<std::size_t>& multiplied) {
  std::vector<std::optional<Index>> multipliers(mechanism.reactions.size());
  for (Index k = 0; k < multiplied.size(); ++k) multipliers[multiplied[k]] = k;
  ChannelBuilder builder(mechanism);
  for (std::size_t r = 0; r < multipliers.size(); ++r) builder.add(r, multipliers[r]);
  ChannelSet set = std::move(builder).finish();
  set.coefficients.multiplier_count = multiplied.size();
  return set;
}

}  // namespace kindling
