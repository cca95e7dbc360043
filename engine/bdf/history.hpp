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

  // Makes the lane's history a constant. An empty y is zero.
  void reset(std::size_t lane, std::span<const double> y);
  // Shifts the lane's whole history, so that it ends at y.
  void move_to(std::size_t lane, std::span<const double> y);
  // For lanes that were just reset: `term` is the k-th Taylor term of y over the time `scale`.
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
  Spans spans_;
};

// The sum of weights[k] times differences[k] for k from 1.
inline Real combine(const PerOrder& weights, const History::Differences& differences) {
  Real sum = weights[highest_order] * differences[highest_order];
  for (std::size_t k = highest_order - 1; k > 0; --k) sum += weights[k] * differences[k];
  return sum;
}

}  // namespace kindling::KINDLING_ISA
