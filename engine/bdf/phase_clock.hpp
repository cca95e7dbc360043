// Splits a thread's time among the phases of its work, for the profiler.
#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>

#include "linalg/lu_pattern.hpp"

namespace kindling {

enum class Phase { rates, jacobian, lu, solves, step_control, cells_in_and_out };
inline constexpr std::size_t phase_count = 6;

class PhaseClock {
 public:
  void start() { last_ = Clock::now(); }

  // Charges the time since the last lap to `phase`.
  void lap(Phase phase) {
    const Clock::time_point now = Clock::now();
    Total& total = totals_[static_cast<std::size_t>(phase)];
    total.time += now - last_;
    ++total.laps;
    last_ = now;
  }

  void count(const LuWork& work) { lu_work_ += work; }

  [[nodiscard]] LuWork lu_work() const { return lu_work_; }  // summed over the LUs
  [[nodiscard]] double seconds(Phase phase) const {
    return std::chrono::duration<double>(totals_[static_cast<std::size_t>(phase)].time).count();
  }
  [[nodiscard]] std::uint64_t laps(Phase phase) const {
    return totals_[static_cast<std::size_t>(phase)].laps;
  }

 private:
  using Clock = std::chrono::steady_clock;
  struct Total {
    Clock::duration time{};
    std::uint64_t laps = 0;
  };
  Clock::time_point last_;
  std::array<Total, phase_count> totals_{};
  LuWork lu_work_;
};

inline void lap(PhaseClock* clock, Phase phase) {
  if (clock != nullptr) [[unlikely]] {
    clock->lap(phase);
  }
}

}  // namespace kindling
