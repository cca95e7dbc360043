#include "linalg/lu_pattern.hpp"

#include <utility>

#include "linalg/ordering.hpp"

namespace kindling {
namespace {

// For each column, the places in the order of its rows off the diagonal, ascending.
std::vector<std::vector<Index>> places_by_column(const Elimination& elimination) {
  const std::vector<Index>& order = elimination.order;
  std::vector<bool> is_dense(order.size());
  for (std::size_t k = elimination.sparse_pivots; k < order.size(); ++k) is_dense[order[k]] = true;
  std::vector<std::vector<Index>> places(order.size());
  for (Index k = 0; k < order.size(); ++k) {
    for (const Index column : elimination.columns[order[k]]) {
      if (!is_dense[order[k]] || !is_dense[column]) places[column].push_back(k);
    }
    for (std::size_t j = elimination.sparse_pivots; is_dense[order[k]] && j < order.size(); ++j) {
      if (j != k) places[order[j]].push_back(k);
    }
  }
  return places;
}

}  // namespace

LuPattern analyse(Sparsity sparsity, std::size_t most_entries) {
  const Elimination elimination = eliminate(sparsity, most_entries);
  const std::vector<std::vector<Index>> places = places_by_column(elimination);
  const CompressedColumns matrix = compress_columns(sparsity);
  LuPattern lu{.sparsity = std::move(sparsity),
               .dense_size = places.size() - elimination.sparse_pivots};
  for (Index k = 0; k < places.size(); ++k) {
    const Index j = elimination.order[k];
    LuPattern::Column column{.unknown = Offset(j)};
    for (Index e = matrix.starts[j]; e < matrix.starts[j + 1]; ++e, ++column.sources) {
      lu.sources.push_back({Offset(matrix.sources[e]), Offset(matrix.rows[e])});
      if (matrix.rows[e] == j) column.diagonal = lu.sources.back().entry;
    }
    for (const Index place : places[j]) {
      lu.rows.emplace_back(elimination.order[place]);
      ++(place < k ? column.above : column.below);
      if (place < k) lu.multiply_adds += lu.columns[place].below;
    }
    lu.columns.push_back(column);
  }
  return lu;
}

}  // namespace kindling
