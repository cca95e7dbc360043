#include "linalg/lane_solver.hpp"

#include "linalg/generated_lu.hpp"
#include "linalg/threshold_lu.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The pivots of I - g J do not depend on the units of the unknowns, and are rarely below one. One
// this small costs half the digits, which is all that Newton's method and conservation can spare.
constexpr double smallest_pivot = 1e-8;
// A pivot that is smaller than its diagonal entry by these factors has about two digits left.
constexpr double most_cancellation_in_double = 1e13;
constexpr double most_cancellation_in_float = 1e5;

std::unique_ptr<LaneLu> make_double_lu(const LuPattern& pattern) {
  if (pattern.code.in_double) return std::make_unique<DoubleLu>(pattern);
  return std::make_unique<ThresholdLu>(pattern);
}

std::span<double> extract_lane(ConstSpan values, std::size_t lane, std::vector<double>& buffer) {
  buffer.resize(values.size());
  get_lane(values, lane, buffer);
  return buffer;
}

}  // namespace

LaneSolver::LaneSolver(const LuPattern& pattern)
    : pattern_(pattern), drop_(pattern.size()), double_(make_double_lu(pattern)) {
  if (pattern.code.in_float) float_ = std::make_unique<FloatLu>(pattern);
}

void LaneSolver::reset(std::size_t lane, bool always_pivot) {
  set_lane(always_pivot_, lane, always_pivot);
  set_lane(needs_double_, lane, always_pivot || !float_);
  if (klu_[lane]) klu_[lane]->forget_pivots();
}

// A lane in float has sound and positive pivots. Any other finding is left to double, also that of
// an unknown without a seed, which may have underflowed.
void LaneSolver::factor_in_float(const LaneMatrix& matrix, Mask wanted) {
  in_float_ = wanted & drop_.in_float & !needs_double_;
  if (!any(in_float_)) return;
  float_->factor(matrix, drop_, in_float_);
  const Pivots found = inspect(*float_, matrix, {}, most_cancellation_in_float);
  const Mask doubtful = in_float_ & (found.cancelled | found.any_negative | !found.sound);
  needs_double_ = needs_double_ | doubtful;
  in_float_ = in_float_ & !doubtful;
}

Pivots LaneSolver::factor(const LaneMatrix& matrix, Mask wanted, ConstSpan seeds) {
  factor_in_float(matrix, wanted);
  const Mask rest = wanted & !in_float_;
  pivoted_ = no_lanes();
  used_double_ = any(rest);
  if (!used_double_) return {};
  double_->factor(matrix, drop_, rest);
  const Pivots found = inspect(*double_, matrix, seeds, most_cancellation_in_double);
  pivoted_ = rest & (always_pivot_ | !found.sound);
  for_each_lane(pivoted_, [&](std::size_t lane) {
    if (!klu_[lane]) klu_[lane] = std::make_unique<Klu>(pattern_.sparsity);
    for (double& value : extract_lane(matrix.values, lane, scalars_))
      value *= get_lane(matrix.scale, lane);
    static_cast<void>(klu_[lane]->factor(scalars_));
  });
  return {found.sound | !rest, found.cancelled & rest, found.odd_negative & rest,
          found.any_negative & rest};
}

Pivots LaneSolver::inspect(const LaneLu& lu, const LaneMatrix& matrix, ConstSpan seeds,
                           double most_cancellation) const {
  Pivots found;
  for (const LuPattern::Column& column : pattern_.columns) {
    const std::size_t unknown = column.unknown.index();
    const Real inverse = lu.inverse_pivots()[unknown];
    found.sound = found.sound & (abs(inverse) < 1 / smallest_pivot);
    if (unknown + pattern_.sparsity.trailing_pivots >= pattern_.size()) continue;
    const Real diagonal = matrix.scale * at(matrix.values.data(), column.diagonal);
    found.cancelled = found.cancelled | (abs(inverse * diagonal) > most_cancellation);
    const Mask negative =
        unknown < seeds.size() ? (inverse < 0.0) & (seeds[unknown] != 0.0) : inverse < 0.0;
    found.odd_negative = found.odd_negative ^ negative;
    found.any_negative = found.any_negative | negative;
  }
  return found;
}

void LaneSolver::solve(Span x, Mask wanted) {
  const Mask by_klu = wanted & pivoted_;
  const Mask in_float = wanted & in_float_;
  const Mask in_double = wanted & !(pivoted_ | in_float_);
  const bool is_mixed = any(in_float) && any(in_double);
  if (any(by_klu)) right_side_.assign(x.begin(), x.end());
  if (is_mixed) float_x_.assign(x.begin(), x.end());
  if (any(in_double)) double_->solve(x);
  if (any(in_float)) float_->solve(is_mixed ? float_x_ : x);
  for (std::size_t i = 0; is_mixed && i < x.size(); ++i) x[i] = select(in_float, float_x_[i], x[i]);
  for_each_lane(by_klu, [&](std::size_t lane) {
    const std::span<double> solution = extract_lane(right_side_, lane, scalars_);
    klu_[lane]->solve(solution);
    set_lane(x, lane, solution);
  });
}

LuWork LaneSolver::work() const {
  LuWork sum = any(in_float_) ? float_->work() : LuWork();
  return sum += used_double_ ? double_->work() : LuWork();
}

}  // namespace kindling::KINDLING_ISA
