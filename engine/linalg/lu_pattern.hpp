// The layout of an LU factorization without pivoting, worked out once per pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "codegen/routine.hpp"
#include "linalg/compressed_rows.hpp"
#include "linalg/lu_schedule.hpp"
#include "linalg/sparsity.hpp"
#include "simd/offset.hpp"

namespace kindling {

enum class LuStage { sparse, solve };
using LuCode = std::array<Routine, 2>;

// Rows are numbered by their place in `order`. Columns keep the matrix's own numbers, so that a
// solve needs no permutation. Both factors are stored in the order in which a solve reads them, U
// from its end, so that each row needs the unknown that was found last at its own end.
//
//   | L11     | | U11 U12 |     L11, L21, U11 and U12 are sparse,
//   | L21 L22 | |     U22 |     L22 and U22 share one dense block.
struct LuPattern {
  Sparsity sparsity;
  std::vector<Offset> order;
  std::size_t sparse_pivots = 0;
  CompressedRows lower;             // L11 and L21
  std::vector<Index> lower_pivots;  // for each of `lower`: its pivot's row of `upper`
  CompressedRows upper;             // U11 and U12, without the diagonal
  LuSchedule schedule;
  std::vector<Offset> diagonal;  // each pivot's place among the matrix's own entries
  const LuCode* code = nullptr;

  [[nodiscard]] std::size_t size() const { return order.size(); }
  [[nodiscard]] std::size_t dense_size() const { return size() - sparse_pivots; }
  // Of sparse row k, and the other way round.
  [[nodiscard]] std::size_t upper_row(std::size_t k) const { return sparse_pivots - 1 - k; }
  // The sparse factors lie in one array: L, then U, then the inverse pivots by rows of U.
  [[nodiscard]] std::size_t first_upper() const { return lower.columns.size(); }
  [[nodiscard]] std::size_t first_pivot() const { return first_upper() + upper.columns.size(); }
  [[nodiscard]] std::size_t stored_entries() const;
  [[nodiscard]] std::uint64_t multiply_adds() const;
};

// Throws an Error as soon as the factors are seen to need more entries.
LuPattern analyse(Sparsity sparsity, std::size_t most_entries = Offset::most);

}  // namespace kindling
