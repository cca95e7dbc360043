#include "linalg/dependent_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace kindling {
namespace {

// A sum counts as zero by the size of its own terms, so no scaling of rows or columns matters.
struct Sum {
  static constexpr double cancellation = 1e-12;

  double value = 0;
  double magnitude = 0;

  void add(double term) {
    value += term;
    magnitude += std::abs(term);
  }
  [[nodiscard]] bool is_zero() const { return std::abs(value) <= cancellation * magnitude; }
};

// Gaussian elimination, a row at a time, on the largest entry that is left in each.
class RowReduction {
 public:
  // False if nothing is left of the row.
  bool add(const SparseRow& row) {
    Reduced reduced = reduce(row);
    SparseRow& rest = reduced.rest;
    const auto largest =
        std::ranges::max_element(rest, {}, [](WeightedIndex e) { return std::abs(e.weight); });
    const bool independent = largest != rest.end();
    if (independent) {
      reduced.pivot = *largest;
      row_of_column_[largest->index] = to_index(rows_.size());
      rest.erase(largest);
    }
    rows_.push_back(std::move(reduced));
    return independent;
  }

  // What the last row has become, in terms of the original rows.
  [[nodiscard]] SparseRow last_combination() const {
    SparseRow combination;
    std::map<Index, Sum, std::greater<>> weights{{to_index(rows_.size() - 1), {1, 1}}};
    for (const auto& [row, weight] : weights) {  // the loop adds only rows that it has yet to visit
      if (weight.is_zero()) continue;
      combination.push_back({row, weight.value});
      for (const auto& [earlier, multiple] : rows_[row].subtracted) {
        weights[earlier].add(-weight.value * multiple);
      }
    }
    return combination;
  }

 private:
  struct Reduced {
    WeightedIndex pivot;
    SparseRow rest;
    SparseRow subtracted;  // multiples of earlier reduced rows
  };

  [[nodiscard]] Reduced reduce(const SparseRow& row) const {
    std::map<Index, Sum> sums;
    std::set<Index> pending;
    const auto add_multiple = [&](const SparseRow& entries, double multiple) {
      for (const auto& [column, value] : entries) {
        sums[column].add(multiple * value);
        const auto found = row_of_column_.find(column);
        if (found != row_of_column_.end()) pending.insert(found->second);
      }
    };
    Reduced reduced;
    add_multiple(row, 1);
    for (const Index earlier : pending) {  // likewise
      const auto [column, pivot] = rows_[earlier].pivot;
      const Sum sum = sums.extract(column).mapped();
      if (sum.is_zero()) continue;
      reduced.subtracted.push_back({earlier, sum.value / pivot});
      add_multiple(rows_[earlier].rest, -sum.value / pivot);
    }
    for (const auto& [column, sum] : sums) {
      if (!sum.is_zero()) reduced.rest.push_back({column, sum.value});
    }
    return reduced;
  }

  std::vector<Reduced> rows_;
  std::map<Index, Index> row_of_column_;
};

}  // namespace

std::vector<DependentRow> find_dependent_rows(const std::vector<SparseRow>& rows) {
  std::vector<DependentRow> dependent;
  RowReduction reduction;
  for (Index row = 0; row < rows.size(); ++row) {
    if (!reduction.add(rows[row])) dependent.push_back({row, reduction.last_combination()});
  }
  return dependent;
}

}  // namespace kindling
