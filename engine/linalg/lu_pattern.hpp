// Where an LU factorization without pivoting can have entries, worked out once per pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "codegen/routine.hpp"
#include "linalg/sparsity.hpp"
#include "simd/offset.hpp"

namespace kindling {

// The factorization and the solve of one pattern as straight machine code.
struct LuCode {
  Routine factor;  // of the arrays: values, their scale, factors, inverse pivots
  Routine solve;   // of the arrays: unknowns, factors

  explicit operator bool() const { return factor && solve; }
};

// In operations on whole vectors.
struct LuWork {
  double factor = 0;  // its multiply-adds, and its tests of entries that it might drop
  double solve = 0;   // its loads

  LuWork& operator+=(const LuWork& more) {
    return *this = {factor + more.factor, solve + more.solve};
  }
};

// Rows and columns keep the matrix's own numbers, so that a solve needs no permutation.
struct LuPattern {
  // The columns stand in the order of elimination, and have their share of the two lists in turn.
  struct Column {
    Offset unknown;
    Offset diagonal;  // among the matrix's entries
    Index sources = 0;
    Index above = 0;  // of its rows, those of U
    Index below = 0;
  };
  struct Source {
    Offset entry;
    Offset row;
  };

  Sparsity sparsity;
  std::vector<Column> columns;
  std::vector<Source> sources;  // the matrix's own entries
  std::vector<Offset> rows;     // of the factors off the diagonal, in the order of elimination
  std::size_t dense_size = 0;   // the last columns fill a block
  std::uint64_t multiply_adds = 0;
  ByLaneKind<LuCode> code;

  [[nodiscard]] std::size_t size() const { return columns.size(); }
  // Generated code works on every entry, and only the portable LU drops some.
  [[nodiscard]] bool drops_entries(LaneKind kind) const { return !code[kind]; }
  [[nodiscard]] std::size_t stored_entries() const { return rows.size() + size(); }
};

// Throws an Error as soon as the factors are seen to need more entries.
LuPattern analyse(Sparsity sparsity, std::size_t most_entries = Offset::most);

}  // namespace kindling
