#include "mechanism/echelon.hpp"

#include <algorithm>
#include <utility>

namespace kindling {

Echelon::Echelon(PrimeField field, std::size_t columns) : field_(field) {
  for (std::size_t column = 0; column < columns; ++column) {
    solutions_.push_back({{column, 1}});
    users_.push_back({column});
  }
}

void Echelon::add_multiple(ResidueRow& sum, PrimeField::Residue factor,
                           const ResidueRow& row) const {
  for (const auto& [column, value] : row) {
    PrimeField::Residue& entry = sum[column];
    entry = field_.add(entry, field_.multiply(factor, value));
    if (entry == 0) sum.erase(column);
  }
}

bool Echelon::add(const ResidueRow& row) {
  ResidueRow reduced;
  for (const auto& [column, value] : row) add_multiple(reduced, value, solutions_[column]);
  if (reduced.empty()) return false;

  // Solving for the least used unknown keeps the solutions short.
  const auto [pivot, value] =
      *std::min_element(reduced.rbegin(), reduced.rend(), [&](const auto& a, const auto& b) {
        return users_[a.first].size() < users_[b.first].size();
      });
  const PrimeField::Residue scale = field_.negate(field_.inverse(value));
  for (const std::size_t user : std::exchange(users_[pivot], {})) {
    ResidueRow& solution = solutions_[user];
    const auto held = solution.find(pivot);
    if (held == solution.end()) continue;
    add_multiple(solution, field_.multiply(held->second, scale), reduced);
    for (const auto& entry : solution) users_[entry.first].insert(user);
  }
  return true;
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
