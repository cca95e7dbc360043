#include "kinetics/kinetics_table.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace kindling {
namespace {

auto shape_of(const Channel& channel) {
  return std::tuple(channel.reverse, channel.forward.factors.size(),
                    channel.backward.factors.size(), channel.sums.size(),
                    channel.forward.unit + channel.backward.unit > 0);
}

std::vector<Index> all_factors(const Channel& channel) {
  std::vector<Index> factors = channel.forward.factors;
  factors.insert(factors.end(), channel.backward.factors.begin(), channel.backward.factors.end());
  return factors;
}

void add_to_group(const Channel& channel, std::size_t first_unit, ChannelGroup& group) {
  const auto add_coefficient = [&](const Coefficient& coefficient) {
    group.operands.emplace_back(coefficient.slot);
    group.scales.push_back(coefficient.scale);
  };
  add_coefficient(channel.forward.coefficient);
  if (channel.reverse == Reverse::given) add_coefficient(channel.backward.coefficient);
  for (const Index factor : all_factors(channel)) group.operands.emplace_back(factor);
  if (group.has_units) {
    group.operands.emplace_back(first_unit + channel.forward.unit);
    group.operands.emplace_back(first_unit + channel.backward.unit);
  }
  ++group.count;
}

void lay_out_rates(KineticsTable& table) {
  const std::vector<Channel>& channels = table.channels;
  std::vector<SparseRow> production(table.species_count);
  std::set<Index> equilibrium_species;
  for (Index c = 0; c < channels.size(); ++c) {
    const Channel& channel = channels[c];
    if (c == 0 || shape_of(channel) != shape_of(channels[c - 1])) {
      const auto [reverse, forward, backward, sums, has_units] = shape_of(channel);
      table.groups.push_back({reverse, forward, backward, sums, has_units, c});
    }
    add_to_group(channel, table.factor_count(), table.groups.back());
    for (const Term& term : channel.net_change) production[term.species].push_back({c, term.value});
    table.progress_reactions.push_back(to_index(channel.forward.reaction));
    if (channel.reverse == Reverse::given && channel.backward.reaction != channel.forward.reaction)
      table.pairs.push_back(c);
    if (channel.reverse != Reverse::equilibrium) continue;
    for (const Index factor : all_factors(channel)) {
      if (factor < table.species_count) equilibrium_species.insert(factor);
    }
  }
  for (const Index c : table.pairs)
    table.progress_reactions.push_back(to_index(channels[c].backward.reaction));
  table.production = make_sparse_map(production);
  for (const Index species : equilibrium_species)
    table.equilibrium_factors.push_back({species, species});
  for (std::size_t k = 0; table.thermo.species_count() > 0 && k < table.powers.size(); ++k) {
    const Power& power = table.powers[k];
    table.equilibrium_factors.push_back(
        {to_index(table.species_count + 1 + k), power.species, power.coefficient});
  }
}

// Collects which partial derivatives add up to each entry of the Jacobian.
class JacobianBuilder {
 public:
  JacobianBuilder(const MechanismData& mechanism, KineticsTable& table)
      : mechanism_(mechanism),
        table_(table),
        total_(to_index(table.species_count)),
        columns_(table.species_count + 2 + table.sums.size()) {}

  void add(const Channel& channel) {
    for (const Index factor : all_factors(channel)) {
      const Index partial = next_partial(factor);
      const bool is_power = factor > total_;
      if (is_power) table_.power_partials.push_back({partial, factor - total_ - 1});
      add_column(channel, is_power ? table_.powers[factor - total_ - 1].species : factor,
                 {partial, 1});
    }
    add_column(channel, total_ + 1, {next_partial(table_.factor_count()), 1});
    for (const Index sum : channel.sums) {
      const Index partial = next_partial(table_.factor_count() + 1 + sum);
      for (const auto& [column, efficiency] : table_.coefficients.sums[sum]) {
        add_column(channel, column, {partial, efficiency});
      }
    }
    table_.first_partials.push_back(to_index(table_.partial_count));
  }

  // After the last channel.
  void add_sums() {
    if (table_.sums.empty()) return;
    std::map<std::size_t, std::vector<KineticsTable::SumPartial>> by_node;
    for (Index c = 0; c < table_.channels.size(); ++c) {
      const Channel& channel = table_.channels[c];
      for (const Channel::Direction* direction : {&channel.forward, &channel.backward}) {
        const bool backward = direction == &channel.backward;
        if (backward && channel.reverse == Reverse::none) continue;
        const auto* formula = std::get_if<Formula>(&mechanism_.reactions[direction->reaction].rate);
        if (formula == nullptr) continue;
        const Index node = to_index(formula->node);
        by_node[node].push_back({c, backward, node, direction->multiplier});
      }
    }
    const std::size_t first = table_.factor_count() + 1 + table_.coefficients.sums.size();
    for (Index s = 0; s < table_.sums.size(); ++s) {
      auto& partials = table_.sum_partials.emplace_back();
      for (const Index node : table_.sums[s].nodes) {
        for (const KineticsTable::SumPartial& partial : by_node[node]) {
          partials.push_back(partial);
          add_column(table_.channels[partial.channel], total_ + 2 + s,
                     {next_partial(first + s), 1});
        }
      }
    }
  }

  void finish() {
    std::vector<SparseRow> sums(total_);
    std::vector<Index> order;  // column by column, since a column's entries share their partials
    const auto take = [&](Index row, Index column) {
      order.push_back(row == column ? row : to_index(sums.size()));
      (row == column ? sums[row] : sums.emplace_back()) = std::move(columns_[column][row]);
    };
    const auto take_column = [&](Index column, Index number) {
      for (const auto& [row, terms] : columns_[column]) {
        if (row == column) continue;
        table_.jacobian_entries.push_back({row, number});
        take(row, column);
      }
    };
    for (Index i = 0; i < total_; ++i) table_.jacobian_entries.push_back({i, i});
    for (Index column = 0; column < total_; ++column) {
      take(column, column);
      take_column(column, column);
    }
    table_.first_by_sum = sums.size();
    for (Index s = 0; s < table_.sums.size(); ++s) take_column(total_ + 2 + s, total_ + s);
    for (const auto& [row, terms] : columns_[total_]) table_.rows_with_total.push_back(row);
    for (const Index column : {total_, total_ + 1}) {
      for (Index row = 0; row < total_; ++row) take(row, column);
    }
    table_.jacobian = make_sparse_map(sums, order);
  }

 private:
  Index next_partial(std::size_t variable) {
    table_.partial_variables.emplace_back(variable);
    return to_index(table_.partial_count++);
  }

  void add_column(const Channel& channel, Index column, WeightedIndex partial) {
    if (column < total_ && mechanism_.species[column].fixed) return;
    for (const Term& term : channel.net_change) {
      columns_[column][to_index(term.species)].push_back(
          {partial.index, term.value * partial.weight});
    }
  }

  const MechanismData& mechanism_;
  KineticsTable& table_;
  Index total_;  // the column of the total concentration; those of T and of the sums follow
  std::vector<std::map<Index, SparseRow>> columns_;
};

}  // namespace

KineticsTable compile_kinetics(const MechanismData& mechanism,
                               const std::vector<std::size_t>& multiplied) {
  ChannelSet set = make_channels(mechanism, multiplied);
  std::stable_sort(set.channels.begin(), set.channels.end(),
                   [](const Channel& a, const Channel& b) { return shape_of(a) < shape_of(b); });
  KineticsTable table{.species_count = mechanism.species.size(),
                      .thermo = compile_thermo(mechanism),
                      .coefficients = std::move(set.coefficients),
                      .powers = std::move(set.powers),
                      .units = std::move(set.units),
                      .channels = std::move(set.channels),
                      .sums = find_state_sums(mechanism)};
  lay_out_rates(table);
  JacobianBuilder jacobian(mechanism, table);
  for (const Channel& channel : table.channels) jacobian.add(channel);
  jacobian.add_sums();
  jacobian.finish();
  return table;
}

}  // namespace kindling
