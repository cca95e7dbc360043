#include "cli/output/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "cli/output/reaction_report.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto quiet_start = 500ms;
constexpr auto update_interval = 100ms;
constexpr std::string_view erase_line = "\r\x1B[K";
constexpr std::size_t most_listed_lines = 8;

}  // namespace

ProgressLine::ProgressLine(const Console& console)
    : console_(console), next_update_(start_ + quiet_start) {}

void ProgressLine::update(std::size_t done, std::string_view things,
                          std::optional<double> fraction) {
  if (!console_.is_terminal) return;
  const Clock::time_point now = Clock::now();
  if (now < next_update_) return;
  next_update_ = now + update_interval;
  const double seconds = std::chrono::duration<double>(now - start_).count();
  const std::string share = fraction ? fmt::format("{:3.0f}%  ", 100 * *fraction) : "";
  console_.err << fmt::format("{}{}{} {} in {:.1f} s", erase_line, share, done, things, seconds)
               << std::flush;
  is_shown_ = true;
}

void ProgressLine::erase() {
  if (is_shown_) console_.err << erase_line << std::flush;
  is_shown_ = false;
}

std::string describe_failure(const CellBlock& block, std::size_t cell,
                             const MechanismData& mechanism) {
  std::string cause = status_description(block.status(cell));
  if (const std::int32_t reaction = block.failed_reaction(cell); reaction > 0)
    cause = fmt::format("the rate of reaction {} is NaN or infinite",
                        printable(reaction_name(mechanism, reaction - 1), 200));
  return fmt::format("{} ({})", status_name(block.status(cell)), cause);
}

void FailureTally::count(const CellBlock& block) {
  cells_ += block.size();
  for (std::size_t cell = 0; cell < block.size(); ++cell) {
    if (block.status(cell) == Status::ok) continue;
    ++failed_;
    Cause& cause = causes_[describe_failure(block, cell, mechanism_)];
    if (++cause.cells <= most_listed_lines) cause.first_lines.push_back(block.line(cell));
  }
}

ExitStatus FailureTally::report(const std::string& table, const Console& console) const {
  if (failed_ == 0) return all_is_well;
  std::string text = fmt::format("error: {}: {} of {} cells failed\n", table, failed_, cells_);
  for (const auto& [description, cause] : causes_) {
    text += fmt::format("  {}: line{}", description, cause.cells > 1 ? "s" : "");
    for (const std::size_t line : cause.first_lines) {
      text += fmt::format("{} {}", line == cause.first_lines.front() ? "" : ",", line);
    }
    const std::size_t unlisted = cause.cells - cause.first_lines.size();
    text += unlisted > 0 ? fmt::format(" and {} more\n", unlisted) : "\n";
  }
  console.err << text;
  return some_cells_failed;
}

double cells_per_second(const Statistics& statistics) {
  return statistics.seconds > 0 ? static_cast<double>(statistics.cells) / statistics.seconds : 0;
}

}  // namespace kindling::cli
