#include "linalg/lane_solver.hpp"

namespace kindling::KINDLING_ISA {
namespace {

std::span<double> extract_lane(ConstSpan values, std::size_t lane, std::vector<double>& buffer) {
  buffer.resize(values.size());
  get_lane(values, lane, buffer);
  return buffer;
}

}  // namespace

void LaneSolver::reset(std::size_t lane, bool always_pivot) {
  set_lane(always_pivot_, lane, always_pivot);
  if (klu_[lane]) klu_[lane]->forget_pivots();
}

Pivots LaneSolver::factor(ConstSpan values, Mask wanted, ConstSpan seeds) {
  const Pivots pivots = lanes_.factor(values, seeds);
  pivoted_ = wanted & (always_pivot_ | !pivots.sound);
  for_each_lane(pivoted_, [&](std::size_t lane) {
    if (!klu_[lane]) klu_[lane] = std::make_unique<Klu>(pattern_.sparsity);
    static_cast<void>(klu_[lane]->factor(extract_lane(values, lane, scalars_)));
  });
  return pivots;
}

void LaneSolver::solve(Span x, Mask wanted) {
  const Mask by_klu = wanted & pivoted_;
  if (any(by_klu)) right_side_.assign(x.begin(), x.end());
  if (any(wanted & !pivoted_)) lanes_.solve(x);
  for_each_lane(by_klu, [&](std::size_t lane) {
    const std::span<double> solution = extract_lane(right_side_, lane, scalars_);
    klu_[lane]->solve(solution);
    set_lane(x, lane, solution);
  });
}

}  // namespace kindling::KINDLING_ISA
