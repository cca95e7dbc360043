#include "linalg/ordering.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

namespace kindling {
namespace {

// Once the best pivot's row and column are this full, the rest will fill, whatever its order.
constexpr double dense_threshold = 0.7;

// Where the fill runs away, following it must not take much longer than listing a full block.
bool too_many_to_follow(std::uint64_t updates, std::uint64_t rest) {
  constexpr std::uint64_t always_followed = 10'000'000;
  constexpr std::uint64_t per_dense_entry = 4;
  return updates > std::max(always_followed, per_dense_entry * rest * rest);
}

// The columns in which a row has entries.
class Row {
 public:
  // False if it was there already. A long row gets a bit for every column, so that the memory
  // still grows with the entries alone.
  bool insert(Index column, std::size_t size) {
    constexpr std::size_t most_bits_per_entry = 2048;
    if (is_there_.empty() && columns.size() * most_bits_per_entry > size) {
      is_there_.resize(size);
      for (const Index known : columns) is_there_[known] = true;
    }
    if (is_there_.empty() ? std::ranges::count(columns, column) > 0 : is_there_[column])
      return false;
    if (!is_there_.empty()) is_there_[column] = true;
    columns.push_back(column);
    return true;
  }

  std::vector<Index> columns;

 private:
  std::vector<bool> is_there_;
};

// The pattern of the rows and columns that are not eliminated yet.
class ActiveMatrix {
 public:
  explicit ActiveMatrix(const Sparsity& sparsity)
      : size_(sparsity.size),
        eliminated_(size_),
        columns_(size_),
        rows_(size_),
        row_counts_(size_),
        column_counts_(size_) {
    for (const Entry& entry : sparsity.entries) insert(entry.row, entry.column);
  }

  // Markowitz (1957): the number of updates that a pivot causes bounds its fill.
  [[nodiscard]] std::uint64_t cost(Index k) const { return row_counts_[k] * column_counts_[k]; }
  [[nodiscard]] std::uint64_t degree(Index k) const { return row_counts_[k] + column_counts_[k]; }

  [[nodiscard]] std::size_t entries() const { return entries_; }

  // Returns the pivots whose cost may have changed.
  std::vector<Index> eliminate(Index k) {
    eliminated_[k] = true;
    std::vector<Index> rows = active(rows_[k]);
    const std::vector<Index> columns = active(columns_[k].columns);
    for (const Index column : columns) --column_counts_[column];
    for (const Index row : rows) {
      --row_counts_[row];
      for (const Index column : columns) insert(row, column);
    }
    rows.insert(rows.end(), columns.begin(), columns.end());
    return rows;
  }

  std::vector<std::vector<Index>> take_columns() {
    std::vector<std::vector<Index>> taken;
    for (Row& row : columns_) taken.push_back(std::move(row.columns));
    return taken;
  }

 private:
  void insert(Index row, Index column) {
    if (row == column || !columns_[row].insert(column, size_)) return;
    rows_[column].push_back(row);
    ++entries_;
    ++row_counts_[row];
    ++column_counts_[column];
  }

  [[nodiscard]] std::vector<Index> active(std::vector<Index> indices) const {
    std::erase_if(indices, [&](Index i) { return eliminated_[i]; });
    return indices;
  }

  std::size_t size_;
  std::size_t entries_ = 0;
  std::vector<bool> eliminated_;
  std::vector<Row> columns_;
  std::vector<std::vector<Index>> rows_;  // of each column
  std::vector<std::uint64_t> row_counts_;
  std::vector<std::uint64_t> column_counts_;
};

}  // namespace

Elimination eliminate(const Sparsity& sparsity, std::size_t most_entries) {
  const auto require_room = [&](std::size_t entries) {
    if (entries <= most_entries) return;
    throw Error("the equations are so densely coupled that their LU is past the limit of " +
                std::to_string(most_entries) + " entries");
  };
  const Index free_pivots = to_index(sparsity.size - sparsity.trailing_pivots);
  ActiveMatrix matrix(sparsity);
  std::vector<std::uint64_t> costs(free_pivots);
  std::set<std::pair<std::uint64_t, Index>> queue;
  for (Index k = 0; k < free_pivots; ++k) queue.emplace(costs[k] = matrix.cost(k), k);

  Elimination result;
  std::uint64_t updates = 0;
  while (!queue.empty()) {
    const Index pivot = queue.begin()->second;
    const std::size_t others = sparsity.size - result.order.size() - 1;
    if (static_cast<double>(matrix.degree(pivot)) >=
        2 * dense_threshold * static_cast<double>(others))
      break;
    updates += costs[pivot];
    if (too_many_to_follow(updates, others)) break;
    require_room(matrix.entries());
    queue.erase(queue.begin());
    result.order.push_back(pivot);
    for (const Index k : matrix.eliminate(pivot)) {
      if (k >= free_pivots) continue;
      queue.erase({costs[k], k});
      queue.emplace(costs[k] = matrix.cost(k), k);
    }
  }
  result.sparse_pivots = result.order.size();
  require_room((sparsity.size - result.sparse_pivots) * (sparsity.size - result.sparse_pivots));
  for (const auto& [cost, k] : queue) result.order.push_back(k);
  for (Index k = free_pivots; k < sparsity.size; ++k) result.order.push_back(k);
  result.columns = matrix.take_columns();
  return result;
}

}  // namespace kindling
