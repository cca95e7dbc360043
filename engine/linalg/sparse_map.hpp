// A constant sparse matrix, laid out for multiplying vectors of lanes.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "linalg/sparsity.hpp"
#include "simd/offset.hpp"

namespace kindling {

struct WeightedIndex {
  Index index = 0;
  double weight = 0;
};

using SparseRow = std::vector<WeightedIndex>;

// Sliced ELLPACK (Kreutzer et al. 2014): rows of like length are summed side by side, which gives
// independent chains of additions and few, predictable branches.
struct SparseMap {
  static constexpr std::size_t height = 4;
  struct Slice {
    std::array<Offset, height> rows{};
    Index length = 0;
  };
  struct Column {
    std::array<double, height> weights{};
    std::array<Offset, height> operands{};
  };
  std::vector<Slice> slices;
  std::vector<Column> columns;  // of one slice after another
  std::vector<Index> empty_rows;
};

// An order of the rows, if there is one, puts those together that read the same operands.
SparseMap make_sparse_map(const std::vector<SparseRow>& rows, std::vector<Index> order = {});

}  // namespace kindling
