// Splits a thread's time among the phases of its work, for the profiler.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <utility>

#include "linalg/lu_pattern.hpp"

namespace kindling {

enum class Phase { rates, jacobian, lu, solves, step_control, cells_in_and_out };
inline constexpr std::size_t phase_count = 6;

// It counts the thread's CPU time, since a wall clock charges a phase for whatever else has run.
class PhaseClock {
 public:
  // Reading that clock is a call of the system, whose cost is measured here and taken off each lap.
  void start() {
    constexpr int trials = 200;
    const double first_s = now_s();
    for (int k = 0; k < trials; ++k) last_s_ = now_s();
    reading_s_ = (last_s_ - first_s) / trials;
  }

  // Charges the time since the last lap to `phase`.
  void lap(Phase phase) {
    const double before_s = std::exchange(last_s_, now_s());
    Total& total = totals_[static_cast<std::size_t>(phase)];
    total.seconds += last_s_ - before_s - reading_s_;
    ++total.laps;
  }

  void count(const LuWork& work) { lu_work_ += work; }
  void count_round(std::size_t lanes) { lane_rounds_ += lanes; }

  [[nodiscard]] LuWork lu_work() const { return lu_work_; }                 // summed over the LUs
  [[nodiscard]] std::uint64_t lane_rounds() const { return lane_rounds_; }  // busy or idle
  [[nodiscard]] double seconds(Phase phase) const {
    return std::max(totals_[static_cast<std::size_t>(phase)].seconds, 0.0);
  }
  [[nodiscard]] std::uint64_t laps(Phase phase) const {
    return totals_[static_cast<std::size_t>(phase)].laps;
  }

 private:
  struct Total {
    double seconds = 0;
    std::uint64_t laps = 0;
  };

  static double now_s() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
  }

  double last_s_ = 0;
  double reading_s_ = 0;
  std::array<Total, phase_count> totals_{};
  LuWork lu_work_;
  std::uint64_t lane_rounds_ = 0;
};

inline void lap(PhaseClock* clock, Phase phase) {
  if (clock != nullptr) [[unlikely]] {
    clock->lap(phase);
  }
}

}  // namespace kindling
