#include "cli/output/profile_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "cli/output/json.hpp"
#include "cli/output/report.hpp"

namespace kindling::cli {
namespace {

constexpr std::array<const char*, phase_count> phase_names{
    "rates", "jacobian", "lu", "solves", "step_control", "cells_in_and_out"};
constexpr std::size_t listed_cells = 5;

// The count of cells by the power of two that their cost is below.
std::map<std::uint64_t, std::size_t> histogram(const Profile& profile) {
  std::map<std::uint64_t, std::size_t> counts;
  for (const std::int32_t cost : profile.costs) {
    ++counts[std::bit_ceil(static_cast<std::uint64_t>(cost) + 1)];
  }
  return counts;
}

std::vector<std::size_t> costliest_cells(const Profile& profile) {
  std::vector<std::size_t> cells(profile.costs.size());
  std::iota(cells.begin(), cells.end(), std::size_t{0});
  std::ranges::stable_sort(cells, std::greater(), [&](auto cell) { return profile.costs[cell]; });
  cells.resize(std::min(cells.size(), listed_cells));
  return cells;
}

template <class Count>
double ratio(Count part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

std::string share_line(std::string_view label, double share) {
  constexpr double bar_width = 40;
  return fmt::format("  {:<18}{:5.1f}%  {}\n", label, 100 * share,
                     std::string(std::lround(bar_width * share), '#'));
}

std::string kernels_text(const Profile::Kernels& kernels) {
  std::string text = fmt::format(
      "\nKernels, beside this core's {:.2g} loads and {:.2g} multiply-adds of a vector a second\n",
      kernels.loads_per_second, kernels.multiply_adds_per_second);
  for (std::size_t p = 0; p < kernels.by_phase.size(); ++p) {
    text += fmt::format("  {:<18}{:5.1f}% of the {:<15}{:9.2f} us a call\n", phase_names[p],
                        100 * kernels.by_phase[p].share_of_limit,
                        static_cast<Phase>(p) == Phase::lu ? "multiply-adds" : "loads",
                        1e6 * kernels.by_phase[p].seconds);
  }
  return text;
}

std::string work_text(const Profile& profile) {
  const Statistics& s = profile.scaling.front();
  std::string text = fmt::format(
      "\nWork per cell\n  {:.1f} steps, {:.1f} right-hand sides, {:.1f} Jacobians and LUs\n"
      "  lanes busy {:.1f}% of the time; {} retries; {} cells ended in float and {} in double; {} "
      "fell back on KLU\n"
      "\nCells by cost\n",
      ratio(s.steps, s.cells), ratio(s.rhs, s.cells), ratio(s.jacobians, s.cells),
      100 * profile.lane_occupancy, s.retries, s.float_cells, s.double_cells, s.fallbacks);
  for (const auto& [below, count] : histogram(profile)) {
    text += share_line(fmt::format("{} to {}", below / 2, below - 1), ratio(count, s.cells));
  }
  text += "\nCostliest cells\n";
  for (const std::size_t cell : costliest_cells(profile)) {
    text += fmt::format("  row {:<14}cost {}\n", cell + 1, profile.costs[cell]);
  }
  return text;
}

}  // namespace

std::string as_text(const Profile& profile) {
  const Statistics& asked = profile.scaling.back();
  std::string text = fmt::format("{} cells, {} failed: {:.0f} cells/s ({}, {} lanes, {} threads)\n",
                                 asked.cells, asked.failed, cells_per_second(asked),
                                 isa_name(asked.isa), asked.lanes, asked.threads);
  text += fmt::format("\nCPU time on one thread, {:.3g} s\n", profile.timed_seconds);
  for (std::size_t p = 0; p < phase_count; ++p) {
    text += share_line(phase_names[p], profile.phase_seconds[p] / profile.timed_seconds);
  }
  const Profile::Matrix& m = profile.matrix;
  text += kernels_text(profile.kernels) + work_text(profile) +
          fmt::format(
              "\nNewton matrix\n  {} unknowns, {} entries, {} in the LU ({:.2f} times as many)\n"
              "  a dense block of {}; {} multiply-adds per LU\n\nThreads\n",
              m.size, m.entries, m.lu_entries, ratio(m.lu_entries, m.entries), m.dense_size,
              m.multiply_adds);
  for (const Statistics& run : profile.scaling) {
    text += fmt::format("  {:<6}{:10.0f} cells/s{:8.2f} times one\n", run.threads,
                        cells_per_second(run), profile.scaling.front().seconds / run.seconds);
  }
  return text;
}

std::string as_json(const Profile& profile) {
  Json json = as_json(profile.scaling.back());
  json["timed_seconds"] = profile.timed_seconds;
  for (std::size_t p = 0; p < phase_count; ++p) {
    json["phases"][phase_names[p]] = profile.phase_seconds[p] / profile.timed_seconds;
  }
  json["limits"] = {{"loads", profile.kernels.loads_per_second},
                    {"multiply_adds", profile.kernels.multiply_adds_per_second}};
  for (std::size_t p = 0; p < profile.kernels.by_phase.size(); ++p) {
    const Profile::Kernel& kernel = profile.kernels.by_phase[p];
    json["kernel_calls"][phase_names[p]] = {{"seconds", kernel.seconds},
                                            {"share_of_limit", kernel.share_of_limit}};
  }
  json["lane_occupancy"] = profile.lane_occupancy;
  for (const auto& [below, cells] : histogram(profile)) {
    json["cost_histogram"].push_back({{"below", below}, {"cells", cells}});
  }
  for (const std::size_t cell : costliest_cells(profile)) {
    json["costliest"].push_back({{"row", cell + 1}, {"cost", profile.costs[cell]}});
  }
  const Profile::Matrix& m = profile.matrix;
  json["matrix"] = {{"size", m.size},
                    {"entries", m.entries},
                    {"lu_entries", m.lu_entries},
                    {"dense_size", m.dense_size},
                    {"multiply_adds", m.multiply_adds}};
  for (const Statistics& run : profile.scaling) {
    json["scaling"].push_back(
        {{"threads", run.threads}, {"cells_per_second", cells_per_second(run)}});
  }
  return spell(json);
}

}  // namespace kindling::cli
