#include "linalg/lu_code.hpp"

#include <algorithm>

#include "simd/traced_real.hpp"

namespace kindling {
namespace {

// Up to here, a whole LU is faster than one that drops entries.
constexpr std::size_t most_stored_entries = 8000;
// Recording takes the cube of this.
constexpr std::size_t most_unknowns = 250;

// The sums of one tile stay in registers.
struct Tile {
  std::size_t rows;
  std::size_t columns;
};

// Runs the dense algorithm on numbers that record a graph. Their zeros record nothing, so the code
// is as sparse as the factors. L has a unit diagonal, and the diagonal has the inverse of U's.
class LuRecorder {
 public:
  LuRecorder(const LuPattern& pattern, Format format)
      : pattern_(pattern),
        size_(pattern.size()),
        values_(size_ * size_),
        one_(factor, factor.constant(format.kind.is_float ? std::bit_cast<std::uint32_t>(1.0F)
                                                          : std::bit_cast<std::uint64_t>(1.0))) {}

  void record_factors(Tile tile) {
    read_matrix();
    for (std::size_t row = 0; row < size_; row += tile.rows) {
      for (std::size_t column = 0; column < size_; column += tile.columns)
        factor_tile(row, std::min(row + tile.rows, size_), column,
                    std::min(column + tile.columns, size_));
    }
    for (std::size_t k = 0; k < size_; ++k)
      store(factor, at(k, k), load(factor, inverse_pivots, unknown(k)));
  }

  // Afterwards, since the factors are stored in the order in which the solve reads them.
  void record_solve(std::size_t panel) {
    std::vector<Real> x;
    for (std::size_t k = 0; k < size_; ++k) x.push_back(load(solve, 0, unknown(k)));
    const std::vector<Real> places = x;
    for (std::size_t first = 0; first < size_; first += panel) {
      const std::size_t end = std::min(first + panel, size_);
      for (std::size_t j = 0; j < end; ++j) {
        for (std::size_t i = std::max(first, j + 1); i < end; ++i) x[i] -= stored(at(i, j)) * x[j];
      }
    }
    // Within a panel, U is stored divided by its pivots, which shortens the chain from row to row.
    for (std::size_t end = size_; end > 0; end -= std::min(end, panel)) {
      const std::size_t first = end - std::min(end, panel);
      for (std::size_t j = size_; j-- > end;) {
        for (std::size_t i = end; i-- > first;) x[i] -= stored(at(i, j)) * x[j];
      }
      for (std::size_t i = end; i-- > first;) x[i] *= stored(at(i, i));
      for (std::size_t j = end; j-- > first;) {
        store(solve, x[j], places[j]);
        for (std::size_t i = j; i-- > first;) x[i] -= stored(at(i, j) * at(i, i)) * x[j];
      }
    }
  }

  Graph factor{false};
  Graph solve{false};

 private:
  using Real = traced::Real;
  enum FactorArray : NodeId { values, scale, factors, inverse_pivots };

  static Real load(Graph& graph, NodeId array, Index index) {
    return {graph, graph.add({Op::load, {array, index}})};
  }
  static void store(Graph& graph, Real value, Real place) {
    graph.add({Op::store, {value.node_in(graph), place.node_in(graph)}});
  }

  [[nodiscard]] Index unknown(std::size_t k) const {
    return to_index(pattern_.columns[k].unknown.index());
  }
  Real& at(std::size_t i, std::size_t j) { return values_[i * size_ + j]; }

  void read_matrix() {
    std::vector<std::size_t> place(size_);
    for (std::size_t k = 0; k < size_; ++k) place[unknown(k)] = k;
    const std::vector<Entry>& entries = pattern_.sparsity.entries;
    for (Index e = 0; e < entries.size(); ++e)
      at(place[entries[e].row], place[entries[e].column]) = load(factor, values, e);
    scale_ = load(factor, scale, 0);
  }

  // Crout's order: the tiles above this one and to its left are finished.
  void factor_tile(std::size_t row, std::size_t end_row, std::size_t column,
                   std::size_t end_column) {
    for (std::size_t i = row; i < end_row; ++i) {
      for (std::size_t j = column; j < end_column; ++j) at(i, j) *= scale_;
    }
    for (std::size_t k = 0; k < std::min(end_row, end_column); ++k) {
      if (k >= row && k >= column) at(k, k) = one_ / at(k, k);
      const std::size_t first = std::max(row, k + 1);
      for (std::size_t i = first; k >= column && i < end_row; ++i) at(i, k) *= at(k, k);
      for (std::size_t j = std::max(column, k + 1); j < end_column; ++j) {
        for (std::size_t i = first; i < end_row && !at(k, j).is(0); ++i)
          at(i, j) -= at(i, k) * at(k, j);
      }
    }
  }

  // An entry of the factors, as the solve sees it. A sign costs nothing there.
  Real stored(Real entry) {
    if (entry.is(0)) return 0.0;
    store(factor, entry.unsigned_part(), load(factor, factors, stored_));
    return load(solve, 1, stored_++).times_sign(entry.is_negated());
  }

  const LuPattern& pattern_;
  std::size_t size_;
  std::vector<Real> values_;
  Real one_;
  Real scale_;
  Index stored_ = 0;
};

}  // namespace

LuCode generate_lu(const LuPattern& pattern, Format format) {
  const std::size_t entries = pattern.stored_entries();
  if (entries > most_stored_entries || pattern.size() > most_unknowns) return {};
  LuRecorder recorder(pattern, format);
  recorder.record_factors(format.is_avx512() ? Tile{5, 4} : Tile{4, 3});
  recorder.record_solve(format.is_avx512() ? 24 : 12);
  return {Routine(std::move(recorder.factor), format, "lu_factor"),
          Routine(std::move(recorder.solve), format, "lu_solve")};
}

}  // namespace kindling
