#include "linalg/sparse_map.hpp"

#include <algorithm>

namespace kindling {

SparseMap make_sparse_map(const std::vector<SparseRow>& rows) {
  SparseMap map;
  std::vector<Index> order;
  for (Index r = 0; r < rows.size(); ++r) (rows[r].empty() ? map.empty_rows : order).push_back(r);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return rows[a].size() > rows[b].size(); });
  while (order.size() % SparseMap::height != 0) order.push_back(order.back());

  for (std::size_t first = 0; first < order.size(); first += SparseMap::height) {
    SparseMap::Slice& slice = map.slices.emplace_back();
    for (std::size_t r = 0; r < SparseMap::height; ++r) slice.rows[r] = Offset(order[first + r]);
    slice.length = to_index(rows[order[first]].size());
    for (std::size_t k = 0; k < slice.length; ++k) {
      SparseMap::Column& column = map.columns.emplace_back();
      for (std::size_t r = 0; r < SparseMap::height; ++r) {
        // A short row is padded with its own last index and a weight of zero, so no other row's NaN
        // enters.
        const SparseRow& row = rows[order[first + r]];
        column.operands[r] = Offset(row[std::min(k, row.size() - 1)].index);
        column.weights[r] = k < row.size() ? row[k].weight : 0;
      }
    }
  }
  return map;
}

}  // namespace kindling
