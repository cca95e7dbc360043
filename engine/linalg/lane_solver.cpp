#include "linalg/lane_solver.hpp"

#include "linalg/generated_lu.hpp"
#include "linalg/threshold_lu.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The pivots of I - g J do not depend on the units of the unknowns, and are rarely below one. One
// this small costs half the digits, which is all that Newton's method and conservation can spare.
constexpr double smallest_pivot = 1e-8;
// A pivot that is smaller than its diagonal entry by this factor has about two digits left.
constexpr double most_cancellation = is_float ? 1e5 : 1e13;

std::unique_ptr<LaneLu> make_lu(const LuPattern& pattern) {
  if (pattern.drops_entries(lane_kind)) return std::make_unique<ThresholdLu>(pattern);
  return std::make_unique<GeneratedLu>(pattern);
}

std::span<double> extract_lane(ConstSpan values, std::size_t lane, std::vector<double>& buffer) {
  buffer.resize(values.size());
  get_lane(values, lane, buffer);
  return buffer;
}

}  // namespace

LaneSolver::LaneSolver(const LuPattern& pattern)
    : pattern_(pattern), drop_(pattern.size()), lu_(make_lu(pattern)) {}

void LaneSolver::reset(std::size_t lane, bool always_pivot) {
  set_lane(always_pivot_, lane, always_pivot);
  if (klu_[lane]) klu_[lane]->forget_pivots();
}

Pivots LaneSolver::factor(const LaneMatrix& matrix, Mask wanted, ConstSpan seeds) {
  lu_->factor(matrix, drop_, wanted);
  const Pivots found = inspect(matrix, seeds);
  pivoted_ = is_float ? no_lanes() : wanted & (always_pivot_ | !found.sound);
  for_each_lane(pivoted_, [&](std::size_t lane) {
    if (!klu_[lane]) klu_[lane] = std::make_unique<Klu>(pattern_.sparsity);
    for (double& value : extract_lane(matrix.values, lane, scalars_))
      value *= get_lane(matrix.scale, lane);
    static_cast<void>(klu_[lane]->factor(scalars_));
  });
  return {found.sound | !wanted, found.cancelled & wanted, found.odd_negative & wanted,
          found.any_negative & wanted, found.negative_without_seed & wanted};
}

Pivots LaneSolver::inspect(const LaneMatrix& matrix, ConstSpan seeds) const {
  Pivots found;
  for (const LuPattern::Column& column : pattern_.columns) {
    const std::size_t unknown = column.unknown.index();
    const Real inverse = lu_->inverse_pivots()[unknown];
    found.sound = found.sound & (abs(inverse) < 1 / smallest_pivot);
    if (unknown + pattern_.sparsity.trailing_pivots >= pattern_.size()) continue;
    const Real diagonal = matrix.scale * at(matrix.values.data(), column.diagonal);
    found.cancelled = found.cancelled | (abs(inverse * diagonal) > most_cancellation);
    const Mask negative =
        unknown < seeds.size() ? (inverse < 0.0) & (seeds[unknown] != 0.0) : inverse < 0.0;
    found.odd_negative = found.odd_negative ^ negative;
    found.any_negative = found.any_negative | negative;
    found.negative_without_seed = found.negative_without_seed | ((inverse < 0.0) & !negative);
  }
  return found;
}

void LaneSolver::solve(Span x, Mask wanted) {
  const Mask by_klu = wanted & pivoted_;
  if (any(by_klu)) right_side_.assign(x.begin(), x.end());
  if (any(wanted & !pivoted_)) lu_->solve(x);
  for_each_lane(by_klu, [&](std::size_t lane) {
    const std::span<double> solution = extract_lane(right_side_, lane, scalars_);
    klu_[lane]->solve(solution);
    set_lane(x, lane, solution);
  });
}

}  // namespace kindling::KINDLING_ISA
