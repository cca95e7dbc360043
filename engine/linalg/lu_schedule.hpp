// The operations of an LU factorization on a fixed pattern, listed in the order they are done.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "linalg/sparsity.hpp"
#include "simd/offset.hpp"

namespace kindling {

struct LuPattern;

// A sparse row is reduced in place. Most of the work is in the dense block's rows, and a store for
// each operation would bound it. So they are reduced in panels of like rows, column by column, with
// the sums in registers. A panel has the columns of all its rows, and zeros where one lacks them.
struct LuSchedule {
  static constexpr std::size_t height = 4;

  // An entry of the matrix for each of some rows, with no weight where a row has none.
  template <std::size_t Rows>
  struct Sources {
    std::array<double, Rows> weights{};
    std::array<Offset, Rows> entries{};
  };
  struct Panel {
    std::array<Index, height> rows{};  // of the dense block; the last panel may repeat one
    Index sparse_columns = 0;          // all dense columns follow them
  };
  struct Column {
    Sources<height> sources;
    Index updates = 0;
    Index pivot = 0;  // a sparse column's row of U
  };
  struct Update {
    Offset multipliers;  // an earlier column of the panel
    Offset upper;
  };

  std::vector<Sources<1>> row_sources;  // for each sparse row: its L, its U, its pivot
  std::vector<Offset> row_targets;      // for each entry of L11: where its pivot's row of U lands

  std::vector<Panel> panels;
  std::vector<Column> columns;
  std::vector<Update> updates;
  std::vector<Offset> lower_in_panel;  // for each entry of L21, panel by panel
  std::size_t most_sparse_columns = 0;
};

LuSchedule make_schedule(const LuPattern& pattern);

}  // namespace kindling
