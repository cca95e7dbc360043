// The cells that the batch call's tests start from.
#pragma once

#include <kindling/kindling.hpp>

#include <cstring>

#include "sampled_cells.hpp"
#include "studies/ignition/grid.hpp"
#include "support/checks.hpp"

namespace kindling::test {

using bench::GasCells;
using bench::shipped;
using Numbers = std::vector<double>;

struct Sample {
  Mechanism mechanism;
  GasCells cells;
};

inline const Sample& hydrogen() {
  static const Mechanism mechanism = shipped("h2.yaml");
  static const Sample sample{mechanism, bench::sample_cells(mechanism, "H2", 61)};
  return sample;
}

inline const Sample& methane() {
  static const Mechanism mechanism = shipped("gri30.yaml");
  static const Sample sample{mechanism, bench::sample_cells(mechanism, "CH4", 19)};
  return sample;
}

inline constexpr double dt_s = 1e-5;

inline GasCells advanced(const Sample& sample, const Options& options = {}, double dt = dt_s) {
  GasCells cells = sample.cells;
  CHECK(Solver(sample.mechanism, options).advance(cells.view(), dt).failed == 0);
  return cells;
}

// Of the grid's first point.
inline double delay_of(const Mechanism& mechanism, const Options& options, GridCells grid) {
  double delay_s = 0;
  Solver(mechanism, options).ignition_delays(grid.view(), {.delay_s = {&delay_s}});
  return delay_s;
}

inline bool same_bits(std::span<const double> a, std::span<const double> b) {
  return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
}

inline std::vector<Isa> available_isas() {
  std::vector<Isa> isas{Isa::baseline, Isa::avx2, Isa::avx512};
  std::erase_if(isas, [](Isa isa) { return !isa_available(isa); });
  return isas;
}

}  // namespace kindling::test
