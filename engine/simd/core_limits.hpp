// Measures what this core can do at best, in whole vectors a second.
#pragma once

#include <algorithm>
#include <chrono>

#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// The best of several runs, since anything else that the core does can only slow one.
template <class Work>
double best_rate(std::size_t operations, Work work) {
  constexpr int runs = 20;
  double best = 0;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    Real total(0.0);
    for (const Real sum : work()) total += sum;
    [[maybe_unused]] const volatile double kept = get_lane(total, 0);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, static_cast<double>(operations) / time.count());
  }
  return best;
}

inline constexpr std::size_t operations_in_a_run = 1 << 20;

// Twelve independent chains hide the latency of each.
inline double multiply_adds_per_second() {
  constexpr std::size_t chains = 12;
  return best_rate(operations_in_a_run, [=] {
    std::array<Real, chains> sums;
    for (std::size_t k = 0; k < chains; ++k) sums[k] = static_cast<double>(k);
    for (std::size_t done = 0; done < operations_in_a_run; done += chains) {
#pragma GCC unroll 12
      for (Real& sum : sums) sum = multiply_add(sum, 0.999, 1.0);
    }
    return sums;
  });
}

// From an array of about this many vectors, which decides the level of cache.
inline double loads_per_second(std::size_t size) {
  constexpr std::size_t chains = 8;
  const Vector values((size / chains + 1) * chains, Real(1.0));
  const std::size_t sweeps = operations_in_a_run / values.size() + 1;
  return best_rate(sweeps * values.size(), [&] {
    std::array<Real, chains> sums{};
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t i = 0; i < values.size(); i += chains) {
#pragma GCC unroll 8
        for (std::size_t k = 0; k < chains; ++k) sums[k] += values[i + k];
      }
    }
    return sums;
  });
}

}  // namespace kindling::KINDLING_ISA
