// What a command tells of its work: its progress and the cells that failed.
#pragma once

#include <kindling/status.hpp>

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/output/console.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {

// One line that overwrites itself. It shows only on a terminal, and only once the work is long.
class ProgressLine {
 public:
  explicit ProgressLine(const Console& console);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  void update(std::size_t done, std::string_view things, std::optional<double> fraction);
  void erase();

 private:
  using Clock = std::chrono::steady_clock;

  const Console& console_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_update_;
  bool is_shown_ = false;
};

// "step_failed (no step size met the tolerances)"
std::string describe_failure(const CellBlock& block, std::size_t cell,
                             const MechanismData& mechanism);

// Which rows of a table failed, and why.
class FailureTally {
 public:
  explicit FailureTally(const MechanismData& mechanism) : mechanism_(mechanism) {}

  void count(const CellBlock& block);
  [[nodiscard]] ExitStatus report(const std::string& table, const Console& console) const;

 private:
  struct Cause {
    std::size_t cells = 0;
    std::vector<std::size_t> first_lines;
  };

  const MechanismData& mechanism_;
  std::size_t cells_ = 0;
  std::size_t failed_ = 0;
  std::map<std::string, Cause> causes_;
};

double cells_per_second(const Statistics& statistics);

}  // namespace kindling::cli
