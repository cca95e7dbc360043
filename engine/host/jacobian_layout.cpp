#include "host/jacobian_layout.hpp"

#include <map>

namespace kindling {

JacobianLayout::JacobianLayout(const KineticsTable& kinetics, const HostLayout& host) {
  std::vector<std::map<std::size_t, SparseRow>> columns(host.item_count);
  for (std::size_t item = 0; item < columns.size(); ++item) columns[item][item] = {};
  const auto add = [&](Index row, std::size_t column, WeightedIndex part) {
    columns[host.species[column].item][host.species[row].item].push_back(part);
  };
  const std::vector<Entry>& entries = kinetics.jacobian_entries;
  const std::size_t species = kinetics.species_count;
  for (Index e = 0; e < entries.size(); ++e) {
    const auto [row, column] = entries[e];
    if (column < species) {
      add(row, column, {e, 1});
      continue;
    }
    for (const auto& [member, weight] : kinetics.sums[column - species].members) {
      add(row, member, {e, weight});
    }
  }
  for (const Index row : kinetics.rows_with_total) {
    for (std::size_t i = 0; i < species; ++i) add(row, i, {to_index(entries.size()) + row, 1});
  }
  column_starts.push_back(0);
  for (const auto& column : columns) {
    for (const auto& [row, entry] : column) {
      rows.push_back(static_cast<std::int32_t>(row));
      parts.insert(parts.end(), entry.begin(), entry.end());
      part_starts.push_back(parts.size());
    }
    column_starts.push_back(static_cast<std::int32_t>(rows.size()));
  }
}

}  // namespace kindling
