// The formulas, with the step and the order held in the test's hand.
#include "bdf/history.hpp"
#include "bdf/root_finding.hpp"
#include "bdf/tuning.hpp"
#include "support/checks.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// One scalar, whose past is given and whose future the formula finds.
class Stepper {
 public:
  Stepper(int order, double ndf_coefficient, double first)
      : order_(order), ndf_coefficient_(ndf_coefficient) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) history_.move_to(lane, {&first, 1});
  }

  [[nodiscard]] double value() const { return get_lane(history_[0][0], 0); }

  void append(double h, double y) {
    history_.append(!no_lanes(), coefficients(h), Vector{y - value()}, zeros(1), Vector{1.0});
  }

  // The formula is y = offset + gamma y'.
  [[nodiscard]] double gamma(double h) const { return get_lane(coefficients(h).gamma, 0); }
  [[nodiscard]] double offset(double h) const {
    const StepCoefficients step = coefficients(h);
    return value() +
           get_lane(combine(step.value, history_[0]) - combine(step.slope, history_[0]), 0);
  }

  [[nodiscard]] double interpolate(double offset) const {
    Vector y = zeros(1);
    history_.interpolate(offset, order_, y);
    return get_lane(y[0], 0);
  }

 private:
  [[nodiscard]] StepCoefficients coefficients(double h) const {
    return step_coefficients(history_.spans(), h, order_, ndf_coefficient_);
  }

  History history_{1};
  int order_;
  double ndf_coefficient_;
};

// Hairer, Norsett and Wanner, Solving ODEs I, III.1: the weights of y_n, y_{n-1}, ... and of h f.
TEST_CASE("equal steps give the textbook coefficients") {
  const std::vector<std::vector<double>> numerators{
      {1}, {4, -1}, {18, -9, 2}, {48, -36, 16, -3}, {300, -300, 200, -75, 12}};
  const std::array<double, 5> slopes{1, 2, 6, 12, 60};
  const std::array<double, 5> denominators{1, 3, 11, 25, 137};
  for (int q = 1; q <= highest_order; ++q) {
    for (int back = 0; back <= highest_order; ++back) {
      Stepper stepper(q, 0, 0);
      for (int n = 8; n >= 0; --n) stepper.append(0.5, n == back ? 1 : 0);
      const double weight = back < q ? numerators[q - 1][back] / denominators[q - 1] : 0;
      CHECK(std::abs(stepper.offset(0.5) - weight) < 1e-13);
      CHECK(stepper.gamma(0.5) == test::within(0.5 * slopes[q - 1] / denominators[q - 1], 1e-14));
    }
  }
}

// Of y' = -y at t = 2, on steps that alternate in length.
double global_error(int order, double ndf_coefficient, int steps) {
  const auto step = [&](int n) { return (n % 2 == 0 ? 1.8 : 2.2) / steps; };
  double t = -12.0 / steps;
  Stepper stepper(order, ndf_coefficient, std::exp(-t));
  for (int n = 0; n < 6; ++n) stepper.append(step(n), std::exp(-(t += step(n))));
  for (int n = 0; n < steps; ++n) {
    stepper.append(step(n), stepper.offset(step(n)) / (1 + stepper.gamma(step(n))));
  }
  return std::abs(stepper.value() - std::exp(-2.0));
}

TEST_CASE("each order converges at its rate, and the NDF coefficient shrinks its error") {
  for (int q = 1; q <= highest_order; ++q) {
    for (const double ndf_coefficient : {0.0, tuning::ndf_coefficient}) {
      const double rate =
          std::log2(global_error(q, ndf_coefficient, 100) / global_error(q, ndf_coefficient, 200));
      CHECK(std::abs(rate - q) < 0.1);
    }
    CHECK(global_error(q, tuning::ndf_coefficient, 100) < 0.5 * global_error(q, 0, 100));
  }
}

TEST_CASE("dense output is exact for a polynomial of the step's order") {
  for (int q = 1; q <= highest_order; ++q) {
    double t = 1;
    Stepper stepper(q, 0, 1);
    for (const double h : {0.1, 0.3, 0.2, 0.25, 0.4, 0.3}) stepper.append(h, std::pow(t += h, q));
    CHECK(stepper.interpolate(-0.1) == test::within(std::pow(t - 0.1, q), 1e-13));
  }
}

TEST_CASE("roots are found at a simple zero, a triple one and a jump") {
  const auto root = [](auto f) { return find_root(f, {0, f(0)}, {2, f(2)}); };
  CHECK(root([](double t) { return std::cos(t); }) == test::within(std::acos(0.0), 1e-15));
  CHECK(root([](double t) { return std::pow(t - 0.3, 3); }) == test::within(0.3, 1e-14));
  CHECK(root([](double t) { return t < 0.7 ? -1e-9 : 5.0; }) == test::within(0.7, 1e-14));
}

}  // namespace
}  // namespace kindling::KINDLING_ISA
