#include "linalg/sparse_map.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <span>

namespace kindling {

SparseMap make_sparse_map(const std::vector<SparseRow>& rows, std::vector<Index> order) {
  // Rows are sorted by length only among so many, so that the order's locality lasts.
  constexpr std::size_t neighbours = 64;
  const std::size_t run = order.empty() ? rows.size() : neighbours;
  if (order.empty()) {
    order.resize(rows.size());
    std::iota(order.begin(), order.end(), 0);
  }
  SparseMap map;
  const auto is_empty = [&](Index r) { return rows[r].empty(); };
  std::ranges::copy_if(order, std::back_inserter(map.empty_rows), is_empty);
  std::erase_if(order, is_empty);
  for (std::size_t first = 0; first < order.size(); first += run) {
    std::ranges::stable_sort(std::span(order).subspan(first, std::min(run, order.size() - first)),
                             std::greater(), [&](Index r) { return rows[r].size(); });
  }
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
