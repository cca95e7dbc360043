// The past of the solution, as scaled divided differences.
#pragma once

#include <array>
#include <vector>

#include "bdf/coefficients.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class History {
 public:
  // Every lane keeps them all, so a change of order costs nothing.
  using Differences = PerOrder;

  explicit History(std::size_t size);

  [[nodiscard]] const Spans& spans() const { return spans_; }
  [[nodiscard]] const Differences& operator[](std::size_t i) const { return differences_[i]; }

  // What lanes of float have lost of a value. It joins the next increment, so no rounding adds up.
  [[nodiscard]] Real low_part(std::size_t i) const { return is_float ? low_parts_[i] : 0.0; }
  [[nodiscard]] double value(std::size_t i, std::size_t lane) const {
    return get_lane(differences_[i][0], lane) + (is_float ? get_lane(low_parts_[i], lane) : 0);
  }

  // Makes the lanes' history a constant.
  void clear(Mask lanes);
  // Shifts the lane's whole history, so that it ends at y. An empty y is zero.
  void move_to(std::size_t lane, std::span<const double> y);
  // For lanes that were just cleared: `term` is the k-th Taylor coefficient of y, times this
  // `scale` and those of the terms before it.
  void set_taylor_term(Mask lanes, std::size_t k, ConstSpan term, Real scale);

  // Adds slope s + curvature s^2 / 2 to the polynomial, where s is the time since its end.
  void add_parabola(Mask lanes, ConstSpan slopes, ConstSpan curvatures);

  // Appends y_n + increment + change. Returns, at k, the weighted sum of squares of difference k +
  // 1, which is the correction that a step of order k would have needed.
  PerOrder append(Mask lanes, const StepCoefficients& step, ConstSpan increment, ConstSpan change,
                  ConstSpan weights);

  // Appends the y for which the step's formula gives these values of y'. Returns what append()
  // does, over as many components as there are weights.
  PerOrder append_slopes(Mask lanes, const StepCoefficients& step, ConstSpan slopes,
                         ConstSpan weights);

  // y at t_n + offset, from the polynomial of the given degree.
  void interpolate(Real offset, Real degree, Span y) const;

 private:
  void append_spans(Mask lanes, const Spans& spans);

  std::vector<Differences> differences_;
  Vector low_parts_;
  Spans spans_;
};

// The sum of weights[k] times differences[k] for k from 1.
inline Real combine(const PerOrder& weights, const History::Differences& differences) {
  Real sum = weights[highest_order] * differences[highest_order];
  for (std::size_t k = highest_order - 1; k > 0; --k)
    sum = multiply_add(weights[k], differences[k], sum);
  return sum;
}

}  // namespace kindling::KINDLING_ISA
