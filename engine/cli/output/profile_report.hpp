// What the profiler has measured, as a table or as JSON.
#pragma once

#include <kindling/status.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "bdf/phase_clock.hpp"

namespace kindling::cli {

struct Profile {
  std::vector<Statistics> scaling;  // from one thread up; the last is what was asked for
  double timed_seconds = 0;         // of one thread's CPU
  std::array<double, phase_count> phase_seconds{};
  double lane_occupancy = 0;
  std::vector<std::int32_t> costs;
  struct Kernel {
    double seconds = 0;  // of one call, for all lanes
    double share_of_limit = 0;
  };
  struct Kernels {
    double loads_per_second = 0;  // the core's limits, in whole vectors
    double multiply_adds_per_second = 0;
    std::array<Kernel, 4> by_phase;
  } kernels;
  struct Matrix {
    std::size_t size = 0;
    std::size_t entries = 0;
    std::size_t lu_entries = 0;
    std::size_t dense_size = 0;
    std::uint64_t multiply_adds = 0;
  } matrix;
};

std::string as_text(const Profile& profile);
std::string as_json(const Profile& profile);

}  // namespace kindling::cli
