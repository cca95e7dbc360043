// The columns of a sparse matrix's entries, row by row, for the lanes to read.
#pragma once

#include <cstddef>
#include <vector>

#include "linalg/sparsity.hpp"
#include "simd/offset.hpp"

namespace kindling {

// Stands in for std::views::iota, which Clang 14 cannot compile with libstdc++.
struct IndexRange {
  struct Iterator {
    Index value;
    Index operator*() const { return value; }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
  };
  Index first;
  Index last;

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
};

struct CompressedRows {
  std::vector<Index> starts{0};
  std::vector<Offset> columns;

  void end_row() { starts.push_back(to_index(columns.size())); }
  [[nodiscard]] IndexRange row(std::size_t r) const { return {starts[r], starts[r + 1]}; }
  [[nodiscard]] std::size_t length(std::size_t r) const { return starts[r + 1] - starts[r]; }
};

}  // namespace kindling
