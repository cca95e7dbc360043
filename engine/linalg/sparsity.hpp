// Where a square sparse matrix has entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace kindling {

// 32 bits keep the tables of the inner loops small.
using Index = std::uint32_t;

inline Index to_index(std::size_t value) { return static_cast<Index>(value); }

struct Entry {
  Index row = 0;
  Index column = 0;

  friend auto operator<=>(const Entry&, const Entry&) = default;
};

// A matrix's values are stored in the order of `entries`, which is free. None is repeated,
// and the diagonal is complete.
struct Sparsity {
  std::size_t size = 0;
  std::vector<Entry> entries;
  // This many last rows have a usable pivot only after all the others, and in their own order.
  std::size_t trailing_pivots = 0;
};

// The same pattern in compressed sparse columns, with rows ascending.
struct CompressedColumns {
  std::vector<Index> starts;
  std::vector<Index> rows;
  std::vector<Index> sources;  // positions in Sparsity::entries
};

CompressedColumns compress_columns(const Sparsity& sparsity);

}  // namespace kindling
