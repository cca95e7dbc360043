#include "linalg/lu_pattern.hpp"

#include <algorithm>
#include <utility>

#include "linalg/ordering.hpp"

namespace kindling {
namespace {

void end_row(CompressedRows& rows) { rows.starts.push_back(to_index(rows.columns.size())); }

void lay_out_matrix(LuPattern& lu) {
  const auto& entries = lu.sparsity.entries;
  std::vector<std::vector<Index>> sources(lu.size());
  for (Index k = 0; k < entries.size(); ++k) sources[entries[k].row].push_back(k);
  for (const Index row : lu.order) {
    for (const Index source : sources[row]) {
      lu.matrix.columns.push_back(entries[source].column);
      lu.sources.push_back(source);
    }
    end_row(lu.matrix);
  }
}

void lay_out_factors(LuPattern& lu, std::vector<std::vector<Index>> columns) {
  std::vector<Index> place(lu.size());
  for (Index k = 0; k < lu.size(); ++k) place[lu.order[k]] = k;
  for (std::size_t k = 0; k < lu.size(); ++k) {
    auto& row = columns[lu.order[k]];
    std::sort(row.begin(), row.end(), [&](Index a, Index b) { return place[a] < place[b]; });
    for (const Index column : row) {
      if (place[column] < std::min(k, lu.sparse_pivots)) {
        lu.lower.columns.push_back(column);
        lu.lower_pivots.push_back(place[column]);
      } else if (k < lu.sparse_pivots) {
        lu.upper.columns.push_back(column);
      }
    }
    end_row(lu.lower);
    if (k < lu.sparse_pivots) end_row(lu.upper);
  }
}

}  // namespace

std::size_t LuPattern::stored_entries() const {
  return lower.columns.size() + upper.columns.size() + sparse_pivots + dense_size() * dense_size();
}

std::uint64_t LuPattern::multiply_adds() const {
  std::uint64_t count = 0;
  for (const Index pivot : lower_pivots) count += upper.starts[pivot + 1] - upper.starts[pivot];
  for (std::uint64_t k = 0; k < dense_size(); ++k) count += k * k;
  return count;
}

LuPattern analyse(Sparsity sparsity) {
  Elimination elimination = eliminate(sparsity);
  LuPattern lu{.sparsity = std::move(sparsity),
               .order = std::move(elimination.order),
               .sparse_pivots = elimination.sparse_pivots};
  lay_out_matrix(lu);
  lay_out_factors(lu, std::move(elimination.columns));
  return lu;
}

}  // namespace kindling
