// Times a large banded system beside CVODE with its band solver. Both take differences.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numbers>

#include "sundials_peers.hpp"

namespace kindling::bench {
namespace {

// The Brusselator with diffusion on a line. Hairer and Wanner, Solving ODEs II, section IV.1.
ode::System brusselator(std::size_t size) {
  const double diffusion = 0.02 * std::pow(static_cast<double>(size) / 2 + 1, 2);
  ode::System system{.rhs = [=](double, std::span<const double> y, std::span<double> f) {
    for (std::size_t i = 0; i < size; ++i) {
      const bool is_u = i % 2 == 0;
      const double u = y[i - i % 2];
      const double conversion = u * (u * y[i | 1] - 3);
      const double edge = is_u ? 1 : 3;
      f[i] = (is_u ? 1 - u + conversion : -conversion) +
             diffusion * ((i >= 2 ? y[i - 2] : edge) - 2 * y[i] + (i + 2 < size ? y[i + 2] : edge));
    }
  }};
  for (std::size_t i = 0; i < size; ++i) {
    for (const std::size_t j : {i - 2, i, i ^ 1, i + 2}) {
      if (j < size) system.jacobian_pattern.push_back({i, j});
    }
  }
  return system;
}

void compare(std::size_t size) {
  const ode::System system = brusselator(size);
  std::vector<double> start(size, 3);
  for (std::size_t i = 0; i < size; i += 2)
    start[i] = 1 + std::sin(2 * std::numbers::pi * static_cast<double>(i + 2) /
                            static_cast<double>(size + 2));
  std::vector<double> exact = start;
  solve_with_sundials(system, exact, {.end = 10, .rtol = 1e-10, .atol = {1e-10}}, PeerLu::band);
  fmt::print("| {}", size);
  for (const bool is_peer : {false, true}) {
    const ode::Options options{.end = 10, .rtol = 1e-6, .atol = {1e-9}};
    std::vector<double> y;
    std::chrono::duration<double> least(HUGE_VAL);
    for (int round = 0; round < 3; ++round) {
      y = start;
      const auto begun = std::chrono::steady_clock::now();
      is_peer ? solve_with_sundials(system, y, options, PeerLu::band) : solve(system, y, options);
      least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - begun);
    }
    double error = 0;
    for (std::size_t i = 0; i < size; ++i) error = std::max(error, std::abs(y[i] / exact[i] - 1));
    fmt::print(" | {:.3g} | {:.0e}", least.count(), error);
  }
  fmt::print(" |\n");
}

}  // namespace
}  // namespace kindling::bench

int main() {
  fmt::print(
      "| Unknowns | Seconds | Error | CVODE's seconds | Its error |\n|---|---|---|---|---|\n");
  for (const std::size_t size : {100, 1000, 10'000, 100'000}) kindling::bench::compare(size);
}
