#include "mechanism/invariants/echelon.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <set>
#include <utility>

namespace kindling {

Echelon::Echelon(PrimeField field, std::size_t columns) : field_(field) {
  for (std::size_t column = 0; column < columns; ++column) {
    solutions_.push_back({{column, 1}});
    users_.push_back({column});
  }
}

template <class OnNewColumn>
void Echelon::add_multiple(Combination& sum, PrimeField::Residue factor, const Combination& other,
                           OnNewColumn on_new_column) {
  // About two seconds. Published mechanisms need less than a hundredth of it.
  constexpr std::size_t most_work = 500'000'000;
  work_ += sum.size() + other.size();
  if (work_ > most_work)
    throw Error(
        "the species are so densely coupled that finding what is conserved is past the limit of "
        "5e8 operations");
  merged_.clear();
  auto own = sum.begin();
  for (const auto& [column, value] : other) {
    while (own != sum.end() && own->column < column) merged_.push_back(*own++);
    PrimeField::Residue entry = field_.multiply(factor, value);
    if (own != sum.end() && own->column == column) {
      entry = field_.add(entry, own++->value);
    } else {
      on_new_column(column);
    }
    if (entry != 0) merged_.push_back({column, entry});
  }
  merged_.insert(merged_.end(), own, sum.end());
  sum = merged_;
}

bool Echelon::add(const ResidueRow& row) {
  Combination reduced;
  for (const auto& [column, value] : row) {
    add_multiple(reduced, value, solutions_[column], [](std::size_t) {});
  }
  if (reduced.empty()) return false;

  // Solving for the least used unknown keeps the solutions short.
  const auto [pivot, value] =
      *std::min_element(reduced.rbegin(), reduced.rend(), [&](const auto& a, const auto& b) {
        return users_[a.column].size() < users_[b.column].size();
      });
  const PrimeField::Residue scale = field_.negate(field_.inverse(value));
  for (const std::size_t user : std::exchange(users_[pivot], {})) {
    Combination& solution = solutions_[user];
    const auto held = std::ranges::lower_bound(solution, pivot, {}, &Term::column);
    if (held == solution.end() || held->column != pivot) continue;
    add_multiple(solution, field_.multiply(held->value, scale), reduced,
                 [&](std::size_t column) { users_[column].push_back(user); });
  }
  return true;
}

// The next row is the one with the fewest columns that no row so far has had. That keeps few
// unknowns free at a time, and so bounds every solution's length.
void Echelon::add_all(const std::vector<ResidueRow>& rows) {
  std::vector<std::vector<std::size_t>> waiting(solutions_.size());  // for each unseen column
  std::vector<std::size_t> unseen;
  std::set<std::pair<std::size_t, std::size_t>> queue;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const auto& entry : rows[r]) waiting[entry.first].push_back(r);
    queue.emplace(unseen.emplace_back(rows[r].size()), r);
  }
  while (!queue.empty()) {
    const ResidueRow& row = rows[queue.extract(queue.begin()).value().second];
    add(row);
    for (const auto& entry : row) {
      for (const std::size_t r : std::exchange(waiting[entry.first], {})) {
        if (queue.erase({unseen[r], r}) > 0) queue.emplace(--unseen[r], r);
      }
    }
  }
}

std::vector<ResidueRow> Echelon::null_space() const {
  std::vector<ResidueRow> basis(solutions_.size());
  for (std::size_t column = 0; column < solutions_.size(); ++column) {
    for (const auto& [free, value] : solutions_[column]) basis[free][column] = value;
  }
  std::erase_if(basis, [](const ResidueRow& row) { return row.empty(); });
  return basis;
}

}  // namespace kindling
