#include "linalg/lu_schedule.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

#include "linalg/lu_pattern.hpp"

namespace kindling {
namespace {

constexpr std::size_t height = LuSchedule::height;
using PanelRows = std::array<Index, height>;

// The rows of U that a row of the dense block subtracts.
std::span<const Index> pivots_of(const LuPattern& lu, Index dense_row) {
  const std::size_t k = lu.sparse_pivots + dense_row;
  return std::span(lu.lower_pivots).subspan(lu.lower.starts[k], lu.lower.length(k));
}

// The work that a row shares with a panel, less the work that it adds.
std::ptrdiff_t likeness(const LuPattern& lu, Index row, const std::vector<bool>& in_panel) {
  std::ptrdiff_t sum = 0;
  for (const Index pivot : pivots_of(lu, row)) {
    const auto work = static_cast<std::ptrdiff_t>(lu.upper.length(pivot));
    sum += in_panel[pivot] ? work : -work;
  }
  return sum;
}

// The last rows are the fullest. Each panel starts with one, and picks others from those near it.
std::vector<PanelRows> group_like_rows(const LuPattern& lu) {
  constexpr std::size_t most_candidates = 64;
  std::vector<Index> left(lu.dense_size());
  std::iota(left.rbegin(), left.rend(), 0);
  std::vector<PanelRows> panels;
  while (!left.empty()) {
    PanelRows& rows = panels.emplace_back();
    rows.fill(left.front());
    std::vector<bool> in_panel(lu.sparse_pivots);
    for (std::size_t r = 0; r < height && !left.empty(); ++r) {
      std::vector<std::ptrdiff_t> merits(r == 0 ? 1 : std::min(left.size(), most_candidates));
      for (std::size_t i = 0; i < merits.size(); ++i) merits[i] = likeness(lu, left[i], in_panel);
      const auto best = left.begin() + (std::ranges::max_element(merits) - merits.begin());
      rows[r] = *best;
      left.erase(best);
      for (const Index pivot : pivots_of(lu, rows[r])) in_panel[pivot] = true;
    }
  }
  return panels;
}

class Scheduler {
 public:
  explicit Scheduler(const LuPattern& lu) : lu_(lu), entries_(lu.size()), places_(lu.size()) {
    const std::vector<Entry>& entries = lu.sparsity.entries;
    for (Index e = 0; e < entries.size(); ++e) entries_[entries[e].row].push_back(e);
  }

  LuSchedule run() && {
    for (std::size_t k = 0; k < lu_.sparse_pivots; ++k) add_sparse_row(k);
    for (const PanelRows& rows : group_like_rows(lu_)) add_panel(rows);
    return std::move(schedule_);
  }

 private:
  std::size_t& place_of(Offset column) { return places_[column.index()]; }

  // Calls action(entry, its column's place) for the matrix's entries in row k.
  template <class Action>
  void for_each_entry(std::size_t k, Action action) const {
    for (const Index e : entries_[lu_.order[k].index()]) {
      action(Offset(e), places_[lu_.sparsity.entries[e].column]);
    }
  }

  void add_sparse_row(std::size_t k) {
    const std::size_t own = lu_.upper_row(k);
    std::vector<Offset> stored;  // where among the factors each of the row's columns is
    const auto add = [&](Offset column, std::size_t position) {
      place_of(column) = stored.size();
      stored.emplace_back(position);
    };
    for (const Index e : lu_.lower.row(k)) add(lu_.lower.columns[e], e);
    for (const Index e : lu_.upper.row(own)) add(lu_.upper.columns[e], lu_.first_upper() + e);
    add(lu_.order[k], lu_.first_pivot() + own);

    const std::size_t first = schedule_.row_sources.size();
    schedule_.row_sources.resize(first + stored.size());
    for_each_entry(k, [&](Offset entry, std::size_t place) {
      schedule_.row_sources[first + place] = {{1.0}, {entry}};
    });
    for (const Index e : lu_.lower.row(k)) {
      for (const Index u : lu_.upper.row(lu_.lower_pivots[e])) {
        schedule_.row_targets.push_back(stored[place_of(lu_.upper.columns[u])]);
      }
    }
  }

  void add_panel(const PanelRows& rows) {
    const std::size_t sparse = lu_.sparse_pivots;
    const std::vector<Index> pivots = pivots_of_all(rows);
    schedule_.panels.push_back({rows, to_index(pivots.size())});
    schedule_.most_sparse_columns = std::max(schedule_.most_sparse_columns, pivots.size());

    std::vector<LuSchedule::Column> columns;
    for (const Index pivot : pivots) {
      place_of(lu_.order[lu_.upper_row(pivot)]) = columns.size();
      columns.push_back({.pivot = pivot});
    }
    for (std::size_t k = sparse; k < lu_.size(); ++k) {
      place_of(lu_.order[k]) = columns.size();
      columns.emplace_back();
    }
    for (std::size_t r = 0; r < height; ++r) {
      for_each_entry(sparse + rows[r], [&](Offset entry, std::size_t place) {
        columns[place].sources.weights[r] = 1;
        columns[place].sources.entries[r] = entry;
      });
      for (const Index e : lu_.lower.row(sparse + rows[r])) {
        schedule_.lower_in_panel.emplace_back(place_of(lu_.lower.columns[e]) * height + r);
      }
    }
    add_updates(pivots, columns);
    schedule_.columns.insert(schedule_.columns.end(), columns.begin(), columns.end());
  }

  // In the order of elimination.
  [[nodiscard]] std::vector<Index> pivots_of_all(const PanelRows& rows) const {
    std::vector<Index> pivots;
    for (const Index row : rows) std::ranges::copy(pivots_of(lu_, row), std::back_inserter(pivots));
    std::ranges::sort(pivots, std::greater());
    pivots.erase(std::unique(pivots.begin(), pivots.end()), pivots.end());
    return pivots;
  }

  void add_updates(const std::vector<Index>& pivots, std::vector<LuSchedule::Column>& columns) {
    std::vector<std::vector<LuSchedule::Update>> updates(columns.size());
    for (std::size_t j = 0; j < pivots.size(); ++j) {
      for (const Index u : lu_.upper.row(pivots[j])) {
        updates[place_of(lu_.upper.columns[u])].push_back({Offset(j * height), Offset(u)});
      }
    }
    for (std::size_t j = 0; j < columns.size(); ++j) {
      columns[j].updates = to_index(updates[j].size());
      schedule_.updates.insert(schedule_.updates.end(), updates[j].begin(), updates[j].end());
    }
  }

  const LuPattern& lu_;
  std::vector<std::vector<Index>> entries_;  // of each of the matrix's rows
  std::vector<std::size_t> places_;          // of the matrix's columns, in the row or panel at hand
  LuSchedule schedule_;
};

}  // namespace

LuSchedule make_schedule(const LuPattern& pattern) { return Scheduler(pattern).run(); }

}  // namespace kindling
