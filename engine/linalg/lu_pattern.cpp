#include "linalg/lu_pattern.hpp"

#include <algorithm>
#include <utility>

#include "linalg/ordering.hpp"

namespace kindling {
namespace {

void lay_out_factors(LuPattern& lu, const std::vector<Index>& order,
                     std::vector<std::vector<Index>> columns) {
  const std::size_t sparse = lu.sparse_pivots;
  std::vector<Index> place(lu.size());
  for (Index k = 0; k < lu.size(); ++k) place[order[k]] = k;
  for (std::size_t k = 0; k < lu.size(); ++k) {
    auto& row = columns[order[k]];
    std::sort(row.begin(), row.end(), [&](Index a, Index b) { return place[a] < place[b]; });
    for (const Index column : row) {
      if (place[column] >= std::min(k, sparse)) break;
      lu.lower.columns.emplace_back(column);
      lu.lower_pivots.push_back(to_index(lu.upper_row(place[column])));
    }
    lu.lower.end_row();
  }
  for (std::size_t k = sparse; k-- > 0;) {
    const auto& row = columns[order[k]];
    for (auto column = row.rbegin(); column != row.rend() && place[*column] > k; ++column) {
      lu.upper.columns.emplace_back(*column);
    }
    lu.upper.end_row();
  }
}

std::vector<Offset> find_diagonal(const LuPattern& lu) {
  const std::vector<Entry>& entries = lu.sparsity.entries;
  std::vector<Offset> by_row(lu.size());
  for (std::size_t e = 0; e < entries.size(); ++e) {
    if (entries[e].row == entries[e].column) by_row[entries[e].row] = Offset(e);
  }
  std::vector<Offset> diagonal;
  diagonal.reserve(lu.size());
  for (const Offset row : lu.order) diagonal.push_back(by_row[row.index()]);
  return diagonal;
}

}  // namespace

std::size_t LuPattern::stored_entries() const {
  return first_pivot() + sparse_pivots + dense_size() * dense_size();
}

std::uint64_t LuPattern::multiply_adds() const {
  std::uint64_t count = 0;
  for (const Index pivot : lower_pivots) count += upper.length(pivot);
  for (std::uint64_t k = 0; k < dense_size(); ++k) count += k * k;
  return count;
}

LuPattern analyse(Sparsity sparsity, std::size_t most_entries) {
  Elimination elimination = eliminate(sparsity, most_entries);
  LuPattern lu{.sparsity = std::move(sparsity),
               .order = std::vector<Offset>(elimination.order.begin(), elimination.order.end()),
               .sparse_pivots = elimination.sparse_pivots};
  lay_out_factors(lu, elimination.order, std::move(elimination.columns));
  lu.diagonal = find_diagonal(lu);
  lu.schedule = make_schedule(lu);
  return lu;
}

}  // namespace kindling
