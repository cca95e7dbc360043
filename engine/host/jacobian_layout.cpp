#include "host/jacobian_layout.hpp"

#include <map>

namespace kindling {

JacobianLayout::JacobianLayout(const KineticsTable& kinetics, const HostLayout& host) {
  std::vector<std::map<std::size_t, Parts>> columns(host.item_count);
  for (std::size_t item = 0; item < columns.size(); ++item) columns[item][item] = {};
  const std::vector<Entry>& entries = kinetics.jacobian_entries;
  for (Index e = 0; e < entries.size(); ++e) {
    columns[host.species[entries[e].column].item][host.species[entries[e].row].item].direct = e;
  }
  for (const Index row : kinetics.rows_with_total) {
    for (const HostLayout::Species& column : host.species) {
      columns[column.item][host.species[row].item].through_total = to_index(entries.size()) + row;
    }
  }
  column_starts.push_back(0);
  for (const auto& column : columns) {
    for (const auto& [row, entry] : column) {
      rows.push_back(static_cast<std::int32_t>(row));
      parts.push_back(entry);
    }
    column_starts.push_back(static_cast<std::int32_t>(rows.size()));
  }
}

}  // namespace kindling
