#include "bdf/history.hpp"

namespace kindling::KINDLING_ISA {

History::History(std::size_t size) : differences_(size), low_parts_(zeros(is_float ? size : 0)) {
  for (Differences& differences : differences_) differences.fill(0.0);
  spans_.length.fill(0.0);
  spans_.inverse.fill(1.0);
}

void History::clear(Mask lanes) {
  for (Differences& differences : differences_) {
    for (std::size_t k = 1; k < order_slots; ++k)
      differences[k] = select(lanes, 0.0, differences[k]);
  }
  for (Real& length : spans_.length) length = select(lanes, 0.0, length);
  for (Real& inverse : spans_.inverse) inverse = select(lanes, 1.0, inverse);
}

void History::move_to(std::size_t lane, std::span<const double> y) {
  Differences* const differences = differences_.data();
  Real* const low_parts = low_parts_.data();
  for (std::size_t i = 0, size = differences_.size(); i < size; ++i) {
    const double value = y.empty() ? 0 : y[i];
    set_lane(differences[i][0], lane, value);
    if (is_float) set_lane(low_parts[i], lane, rounding_of(value));
  }
}

void History::set_taylor_term(Mask lanes, std::size_t k, ConstSpan term, Real scale) {
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    differences_[i][k] = select(lanes, term[i], differences_[i][k]);
  }
  const Real inverse_scale = 1.0 / scale;
  for (Real& inverse : std::span(spans_.inverse).subspan(k - 1))
    inverse = select(lanes, inverse_scale, inverse);
}

void History::add_parabola(Mask lanes, ConstSpan slopes, ConstSpan curvatures) {
  const Real first_scale = 1.0 / spans_.inverse[0];
  const Real second_scale = first_scale / spans_.inverse[1];
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    const Real half = 0.5 * curvatures[i];
    Differences& stored = differences_[i];
    stored[1] += select(lanes, first_scale * (slopes[i] - half * spans_.length[0]), 0.0);
    stored[2] += select(lanes, second_scale * half, 0.0);
  }
}

namespace {

// Working from the increment, not from y, keeps the rounding of y out of the higher differences.
// `see(k, difference)` gets each of the new ones beyond the k-th.
template <class See>
KINDLING_INLINE void push(History::Differences& stored, Mask lanes, const PerOrder& rescale,
                          Real increment, See see) {
  Real fresh = increment;
  for (std::size_t k = 1; k < order_slots; ++k) {
    const Real old = stored[k];
    stored[k] = select(lanes, fresh, old);
    fresh = subtract_product(fresh, rescale[k], old);
    see(k, fresh);
  }
}

}  // namespace

PerOrder History::append(Mask lanes, const StepCoefficients& step, ConstSpan increment,
                         ConstSpan change, ConstSpan weights) {
  const PerOrder rescale = step.rescale;
  PerOrder squares;
  squares.fill(0.0);
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    const Real weight = weights[i];
    Real& y = differences_[i][0];
    const Real whole = increment[i] + change[i];
    if constexpr (is_float)
      add_compensated(lanes, whole, y, low_parts_[i]);
    else
      y = select(lanes, y + whole, y);
    push(differences_[i], lanes, rescale, whole, [&](std::size_t k, Real difference) {
      squares[k] = add_square(squares[k], difference * weight);
    });
  }
  append_spans(lanes, step.spans);
  return squares;
}

PerOrder History::append_slopes(Mask lanes, const StepCoefficients& step, ConstSpan slopes,
                                ConstSpan weights) {
  const PerOrder rescale = step.rescale;
  PerOrder past;
  for (std::size_t k = 0; k < order_slots; ++k) past[k] = step.value[k] - step.slope[k];
  PerOrder squares;
  squares.fill(0.0);
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    const Real increment = step.gamma * slopes[i] + combine(past, differences_[i]);
    differences_[i][0] = select(lanes, differences_[i][0] + increment, differences_[i][0]);
    push(differences_[i], lanes, rescale, increment, [&](std::size_t k, Real difference) {
      if (i < weights.size()) squares[k] += square(difference * weights[i]);
    });
  }
  append_spans(lanes, step.spans);
  return squares;
}

void History::append_spans(Mask lanes, const Spans& spans) {
  for (std::size_t j = 0; j < order_slots; ++j) {
    spans_.length[j] = select(lanes, spans.length[j], spans_.length[j]);
    spans_.inverse[j] = select(lanes, spans.inverse[j], spans_.inverse[j]);
  }
}

void History::interpolate(Real offset, Real degree, Span y) const {
  const PerOrder weights = step_coefficients(spans_, offset, degree, 0.0).value;
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    y[i] = differences_[i][0] + combine(weights, differences_[i]);
  }
}

}  // namespace kindling::KINDLING_ISA
