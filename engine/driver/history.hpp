// Reports the cells' histories to the host's observer.
#pragma once

#include <kindling/solver.hpp>

#include "driver/watcher.hpp"

namespace kindling {

// A row cannot be taken back, so after a retry a history goes on from its last one.
class HistoryWatcher final : public Watcher {
 public:
  HistoryWatcher(Worker& worker, const Pass& pass, const Schedule& schedule,
                 const Observer& observer)
      : host_(pass.host),
        schedule_(schedule),
        observer_(observer),
        caller_(pass.caller),
        values_(worker.values) {}

  Verdict watch(const Step& step, double until_s) override {
    Ticket& reported = step.ticket();
    while (const std::optional<double> clock_s = next_row(reported, until_s)) {
      const double time_s = schedule_.times_s.empty() ? until_s : *clock_s - schedule_.start_s;
      if (const Status status = step.fetch(time_s); status != Status::ok) return {.status = status};
      ++reported.rows;
      reported.last_row_s = *clock_s;
      Snapshot row = host_.snapshot(step.cell(), step.fetched(time_s), values_);
      row.time_s = *clock_s;
      if (!caller_.as_host([&] { return observer_(row); })) return {time_s};
    }
    return {};
  }

  void finish(std::size_t /*lane*/, Cell& cell, const CellEnd& end) override {
    host_.write(cell, end);
  }

 private:
  [[nodiscard]] std::optional<double> next_row(const Ticket& reported, double until_s) const {
    const auto& [start_s, end_s, times_s, sun] = schedule_;
    if (times_s.empty()) {
      const double clock_s = until_s < end_s - start_s ? std::min(start_s + until_s, end_s) : end_s;
      return clock_s > reported.last_row_s ? std::optional(clock_s) : std::nullopt;
    }
    const bool due = reported.rows < times_s.size() && times_s[reported.rows] - start_s <= until_s;
    return due ? std::optional(times_s[reported.rows]) : std::nullopt;
  }

  const HostCells& host_;
  const Schedule& schedule_;
  const Observer& observer_;
  Caller& caller_;
  std::vector<double>& values_;
};

}  // namespace kindling
