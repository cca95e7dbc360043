#include "linalg/colouring.hpp"

#include <algorithm>

namespace kindling {

std::vector<std::vector<Index>> group_columns(
    const std::vector<std::vector<Index>>& rows_of_columns) {
  std::vector<std::vector<Index>> groups;
  std::vector<std::vector<Index>> groups_in_row(rows_of_columns.size());
  std::vector<Index> last_refused;  // of each group: a column
  for (Index column = 0; column < rows_of_columns.size(); ++column) {
    for (const Index row : rows_of_columns[column]) {
      for (const Index group : groups_in_row[row]) last_refused[group] = column;
    }
    const auto free =
        std::ranges::find_if(last_refused, [&](Index last) { return last != column; });
    const Index group = to_index(free - last_refused.begin());
    if (group == groups.size()) {
      groups.emplace_back();
      last_refused.push_back(column);
    }
    groups[group].push_back(column);
    for (const Index row : rows_of_columns[column]) groups_in_row[row].push_back(group);
  }
  return groups;
}

}  // namespace kindling
