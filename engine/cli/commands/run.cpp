// The run command: reactors' histories.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/commands/commands.hpp"
#include "cli/commands/run_report.hpp"
#include "cli/output/report.hpp"
#include "host/statistics.hpp"

namespace kindling::cli {
namespace {

constexpr double most_report_times = 1e7;

std::pair<double, double> span_of(const RunArguments& arguments, const Mechanism& mechanism) {
  const std::vector<double>& times = arguments.times_s;
  const double start = arguments.start_s.value_or(mechanism.start_s().value_or(0));
  const char* origin =
      !arguments.start_s && mechanism.start_s() ? " (the model's TSTART; --start changes it)" : "";
  std::optional<double> end = arguments.end_s;
  if (!end) end = times.empty() ? mechanism.end_s() : times.back();
  if (!end) throw Error("--end is required, unless --times is given");
  if (std::isnan(start + *end))
    throw Error("the model's TSTART or TEND cannot be worked out, so give --start and --end");
  if (!times.empty() && (times.front() < start || times.back() > *end)) {
    throw Error(fmt::format("--times must lie from the start, {} s{}, to the end, {} s", start,
                            origin, *end));
  }
  if (*end < start)
    throw Error(fmt::format("the end, {} s, is before the start, {} s{}", *end, start, origin));
  return {start, *end};
}

// The last time is the end itself, also where the interval does not divide the span.
std::vector<double> regular_times(double start, double end, double every) {
  constexpr double rounding = 1e-12;
  const double intervals = std::ceil((end - start) / every * (1 - rounding));
  if (!(intervals <= most_report_times)) {
    throw Error(fmt::format("--every {} s gives more than {} rows", every, most_report_times));
  }
  std::vector<double> times;
  for (std::size_t i = 0; static_cast<double>(i) < intervals; ++i) {
    const double time = start + static_cast<double>(i) * every;
    if (time < end && (times.empty() || time > times.back())) times.push_back(time);
  }
  times.push_back(end);
  return times;
}

// Its times are in `times`.
Schedule make_schedule(const RunArguments& arguments, const Mechanism& mechanism,
                       std::vector<double>& times) {
  const auto [start, end] = span_of(arguments, mechanism);
  times = arguments.every_s ? regular_times(start, end, *arguments.every_s) : arguments.times_s;
  if (times.empty() && !arguments.analysis.sensitivity.empty())
    throw Error("--sensitivity needs --times or --every");
  return {.start_s = start, .end_s = end, .times_s = times, .diurnal_sun = true};
}

// Its rows are written as they come, so a long history takes little memory.
ExitStatus trace_one(Solver solver, const Schedule& schedule, InitialStates& states,
                     RunReport& report, const MechanismData& mechanism, const Console& console) {
  constexpr std::size_t most_held = std::size_t{1} << 18;
  ProgressLine progress(console);
  std::vector<double> held;
  std::size_t rows = 0;
  double reached_s = schedule.start_s;
  Cells cells = states.working_copy();
  report.prepare(cells);
  const Statistics statistics = solver.trace(cells, schedule, [&](const Snapshot& now) {
    append_snapshot(now, held);
    if (held.size() > most_held) {
      report.add(0, held);
      held.clear();
    }
    reached_s = now.time_s;
    const double share = (reached_s - schedule.start_s) / (schedule.end_s - schedule.start_s);
    progress.update(++rows, "rows", share >= 0 ? std::optional(share) : std::nullopt);
    return true;
  });
  report.add(0, held);
  const std::string failure =
      statistics.failed > 0 ? describe_failure(states.block, 0, mechanism) : "";
  states.next();
  progress.erase();
  report.commit(statistics);
  if (failure.empty()) return all_is_well;
  console.err << fmt::format("error: the reactor failed after t = {} s: {}\n", reached_s, failure);
  return some_cells_failed;
}

}  // namespace

// Each cell's answer is its snapshots.
Question make_question(const RunArguments& arguments, const Mechanism& mechanism) {
  return [&arguments, mechanism](Solver& solver, const Cells& cells, Answers& answers) {
    std::vector<double> times;
    std::vector<std::vector<double>> histories(cells.count);
    const Statistics done =
        solver.trace(cells, make_schedule(arguments, mechanism, times), [&](const Snapshot& now) {
          append_snapshot(now, histories[now.cell]);
          return true;
        });
    answers.make_table(cells.count, 0);
    for (std::size_t cell = 0; cell < cells.count; ++cell)
      answers.set_row(cell, std::exchange(histories[cell], {}));
    return done;
  };
}

ExitStatus execute(const RunArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  const MechanismData& data = MechanismAccess::data(mechanism);
  std::vector<double> times;
  const Schedule schedule = make_schedule(arguments, mechanism, times);
  InitialStates states(arguments, mechanism, console, ranks.count);
  const Options options = solver_options(arguments.solver, mechanism, states.layout);
  Outputs outputs = open_outputs(
      {arguments.out, arguments.solver.stats, arguments.plot, arguments.analysis.budget,
       arguments.analysis.sensitivity, arguments.cells.forcing, arguments.cells.path},
      mechanism, console);
  RunReport report(arguments, mechanism, states, outputs);
  if (states.block.size() == 1)
    return trace_one(Solver(mechanism, options), schedule, states, report, data, console);

  const Ask trace = ranks.make_solver(mechanism, options);
  ProgressLine progress(console);
  Statistics statistics;
  FailureTally failures(data);
  Answers histories;
  do {
    Cells cells = states.working_copy();
    report.prepare(cells);
    accumulate(statistics, trace(cells, histories));
    for (std::size_t cell = 0; cell < cells.count; ++cell) report.add(cell, histories[cell]);
    failures.count(states.block);
    progress.update(statistics.cells, "cells", std::nullopt);
  } while (states.next());
  progress.erase();
  report.commit(statistics);
  return failures.report(arguments.cells.path.string(), console);
}

}  // namespace kindling::cli
