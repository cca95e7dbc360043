// The textbook methods of docs/stiffness.md, at fixed steps, beside the engine's BDF.
#include <fmt/format.h>
#include <kindling/ode.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <numbers>

namespace {

// y' = -k (y - cos t) - sin t, whose solution is cos t however large k is. From y(0) = 1 to t = 10.
constexpr double end_time = 10;
double slope(double k, double t, double y) { return -k * (y - std::cos(t)) - std::sin(t); }

// y_{n+1} = sum of a_j y_{n-j} + h (implicit f_{n+1} + sum of b_j f_{n-j})
struct Formula {
  std::array<double, 2> a;
  double implicit;
  std::array<double, 3> b;
};

struct Method {
  const char* name;
  Formula formula;
  const Formula* predictor = nullptr;  // takes the place of solving for y_{n+1}
};

constexpr Formula bashforth{{1}, 0, {23.0 / 12, -16.0 / 12, 5.0 / 12}};
constexpr Formula moulton{{1}, 5.0 / 12, {8.0 / 12, -1.0 / 12}};
// Their error constants are 3/8 and -1/24, so the corrector's error is this share of their gap.
constexpr double milne_share = 1.0 / 10;

constexpr std::array methods{
    Method{"Adams-Bashforth, order 3", bashforth},
    Method{"Adams-Moulton, order 3", moulton},
    Method{"Their predictor-corrector", moulton, &bashforth},
    Method{"Zero-unstable two-step, order 3", {{-4, 5}, 0, {4, 2}}},
    Method{"Backward Euler", {{1}, 1, {}}},
    Method{"Trapezoidal rule", {{1}, 0.5, {0.5}}},
    Method{"BDF, order 2", {{4.0 / 3, -1.0 / 3}, 2.0 / 3, {}}},
};

struct Errors {
  double global = 0;
  double milne_over_true = 0;  // of the first step, whose past is exact
};

// `jump` is added to the first value, as a splitting scheme's transport would.
Errors integrate(const Method& method, double k, int steps, double jump) {
  const double h = end_time / steps;
  std::deque<double> y{1 + jump, std::cos(h) + jump, std::cos(2 * h) + jump};
  Errors errors;
  for (int n = 0; n < steps; ++n) {
    const auto known_part = [&](const Formula& f) {
      double sum = f.a[0] * y[0] + f.a[1] * y[1];
      for (int j = 0; j < 3; ++j) sum += h * f.b[j] * slope(k, (n - j) * h, y[j]);
      return sum;
    };
    const double t = (n + 1) * h;
    const double gamma = h * method.formula.implicit;
    double next = (known_part(method.formula) + gamma * slope(k, t, 0)) / (1 + gamma * k);
    if (method.predictor != nullptr) {
      const double predicted = known_part(*method.predictor);
      next = known_part(method.formula) + gamma * slope(k, t, predicted);
      if (n == 0) errors.milne_over_true = milne_share * (next - predicted) / (next - std::cos(t));
    }
    y.push_front(next);
    y.pop_back();
  }
  errors.global = std::abs(y[0] - std::cos(end_time));
  return errors;
}

std::string spell(double error) { return error < 1e3 ? fmt::format("{:.0e}", error) : "blows up"; }

void compare_formulas() {
  fmt::print("| Method | k = 1 | k = 1e3 | k = 1e6 | k = 1e6, kicked |\n|---|---|---|---|---|\n");
  for (const Method& method : methods) {
    const auto error = [&](double k, double jump) {
      return spell(integrate(method, k, 200, jump).global);
    };
    fmt::print("| {} | {} | {} | {} | {} |\n", method.name, error(1, 0), error(1e3, 0),
               error(1e6, 0), error(1e6, 0.1));
  }
  fmt::print("| kindling, rtol 1e-6 |");
  for (const auto& [k, jump] : {std::pair(1.0, 0.0), {1e3, 0.0}, {1e6, 0.0}, {1e6, 0.1}}) {
    std::array y{1 + jump};
    const auto rhs = [k = k](double t, auto u, auto f) { f[0] = slope(k, t, u[0]); };
    const auto steps = kindling::ode::solve({rhs}, y, {.end = end_time, .atol = {1e-6}}).steps;
    fmt::print(" {} in {} steps |", spell(std::abs(y[0] - std::cos(end_time))), steps);
  }
  fmt::print("\n\nMilne's estimate is {:.2f} times the true local error at k = 1.\n\n",
             integrate(methods[2], 1, 200, 0).milne_over_true);
}

// Four unit masses between walls, x'' = L (spring x + damper x'), started in their slowest mode.
struct Chain {
  static constexpr double spring = 1;
  using Values = std::array<double, 4>;
  double damper;

  [[nodiscard]] Values acceleration(std::span<const double> x, std::span<const double> v) const {
    const auto pull = [&](int i) { return i < 0 || i > 3 ? 0 : spring * x[i] + damper * v[i]; };
    Values a;
    for (int i = 0; i < 4; ++i) a[i] = pull(i - 1) - 2 * pull(i) + pull(i + 1);
    return a;
  }

  static Values start() { return {1, std::numbers::phi, std::numbers::phi, 1}; }

  // Godunov's scheme: central differences for x'', with the velocity lagged to keep it explicit.
  [[nodiscard]] double by_second_differences(int steps) const {
    const double h = end_time / steps;
    Values x = start();
    Values v{};
    for (int n = 0; n < steps; ++n) {
      const Values a = acceleration(x, v);
      for (int i = 0; i < 4; ++i) x[i] += h * (v[i] += (n == 0 ? h / 2 : h) * a[i]);
    }
    return x[0];
  }

  // The first mass's place, and the steps taken.
  [[nodiscard]] std::pair<double, std::uint64_t> by_bdf(double rtol) const {
    std::array<double, 8> y{};
    std::ranges::copy(start(), y.begin());
    const auto rhs = [&](double, auto u, auto f) {
      std::ranges::copy(acceleration(u.first(4), u.last(4)),
                        std::ranges::copy(u.last(4), f.begin()).out);
    };
    const auto steps =
        kindling::ode::solve({rhs}, y, {.end = end_time, .rtol = rtol, .atol = {rtol}}).steps;
    return {y[0], steps};
  }
};

void compare_on_chain() {
  fmt::print("| Damper | Godunov's steps | kindling's steps |\n|---|---|---|\n");
  for (const double damper : {0.0, 0.1, 10.0, 1000.0}) {
    const Chain chain{damper};
    const double exact = chain.by_bdf(1e-11).first;
    int steps = 10;
    while (!(std::abs(chain.by_second_differences(steps) - exact) < 1e-3)) steps += steps / 10;
    double rtol = 1e-2;
    while (!(std::abs(chain.by_bdf(rtol).first - exact) < 1e-3)) rtol /= 2;
    fmt::print("| {} | {} | {} |\n", damper, steps, chain.by_bdf(rtol).second);
  }
}

}  // namespace

int main() try {
  compare_formulas();
  compare_on_chain();
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
