#include "linalg/sparsity.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace kindling {

CompressedColumns compress_columns(const Sparsity& sparsity) {
  const auto& entries = sparsity.entries;
  CompressedColumns result;
  result.sources.resize(entries.size());
  std::iota(result.sources.begin(), result.sources.end(), Index{0});
  std::sort(result.sources.begin(), result.sources.end(), [&](Index a, Index b) {
    return std::tie(entries[a].column, entries[a].row) <
           std::tie(entries[b].column, entries[b].row);
  });
  result.starts.assign(sparsity.size + 1, 0);
  for (const Index source : result.sources) {
    result.rows.push_back(entries[source].row);
    ++result.starts[entries[source].column + 1];
  }
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  return result;
}

}  // namespace kindling
