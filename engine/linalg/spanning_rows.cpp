#include "linalg/spanning_rows.hpp"

#include <algorithm>
#include <numeric>

namespace kindling {
namespace {

double inner(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

std::vector<SpannedRow> find_spanned_rows(std::vector<std::vector<double>> rows, double tolerance) {
  std::vector<SpannedRow> left(rows.size());
  std::vector<double> squares(rows.size());
  for (Index k = 0; k < rows.size(); ++k) squares[left[k].row = k] = inner(rows[k], rows[k]);
  while (!left.empty()) {
    const auto longest =
        std::ranges::max_element(left, {}, [&](const SpannedRow& r) { return squares[r.row]; });
    if (squares[longest->row] <= tolerance * tolerance) break;
    const SpannedRow kept = std::move(*longest);
    left.erase(longest);
    // What remains of a row is that row less its sum.
    const std::vector<double>& direction = rows[kept.row];
    for (auto& [row, sum] : left) {
      const double weight = inner(rows[row], direction) / squares[kept.row];
      for (std::size_t i = 0; i < direction.size(); ++i) rows[row][i] -= weight * direction[i];
      squares[row] = inner(rows[row], rows[row]);
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k].weight -= weight * kept.sum[k].weight;
      sum.push_back({kept.row, weight});
    }
  }
  std::erase_if(left,
                [&](const SpannedRow& r) { return !(squares[r.row] <= tolerance * tolerance); });
  return left;
}

}  // namespace kindling
