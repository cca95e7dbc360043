// Work and precision on the test set, beside CVODE and IDA. Prints a Markdown table, and writes
// every run as CSV to the file that its argument names.
#include <fmt/format.h>
#include <fmt/os.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "sundials_peers.hpp"
#include "test_set.hpp"

namespace kindling::bench {
namespace {

struct Run {
  double rtol = 0;
  double digits = 0;
  double seconds = HUGE_VAL;
  ode::Result work;

  [[nodiscard]] double log_rhs() const { return std::log10(static_cast<double>(work.rhs)); }
};

template <class Solve>
Run measure(const Problem& problem, double rtol, Solve solve) {
  Run run{rtol};
  for (int repeat = 0; repeat < 5; ++repeat) {
    std::vector<double> y = problem.start;
    const auto start = std::chrono::steady_clock::now();
    run.work = solve(problem.system, y, problem.options(rtol));
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    run.seconds = std::min(run.seconds, time.count());
    run.digits = run.work.status == Status::ok ? problem.digits(y) : NAN;
  }
  return run;
}

Run ours(const Problem& problem, double rtol) {
  return measure(problem, rtol, [](auto&&... all) { return ode::solve(all...); });
}

Run theirs(const Problem& problem, double rtol) {
  const auto with = [&](PeerLu lu) {
    return measure(problem, rtol, [&](auto&&... all) { return solve_with_sundials(all..., lu); });
  };
  // The digits must not depend on which happened to be faster.
  Run run = with(PeerLu::dense);
  run.seconds = std::min(run.seconds, with(PeerLu::klu).seconds);
  return run;
}

// Single runs scatter by half a digit, so this is a line through the nearest few.
double digits_for_like_work(std::vector<Run> runs, const Run& run) {
  constexpr std::size_t count = 9;
  std::erase_if(runs, [](const Run& other) { return std::isnan(other.digits); });
  std::ranges::sort(runs, {}, [&](const Run& r) { return std::abs(r.log_rhs() - run.log_rhs()); });
  double x = 0, y = 0, xx = 0, xy = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const double distance = runs.at(k).log_rhs() - run.log_rhs();
    x += distance / count;
    y += runs[k].digits / count;
    xx += distance * distance / count;
    xy += distance * runs[k].digits / count;
  }
  return y - x * (xy - x * y) / (xx - x * x);
}

std::string side_by_side(const Run& a, const Run& b) {
  return fmt::format("{:.1f} / {:.1f} | {} / {} | {} / {} | {} / {} | {} / {} | {:.2f} / {:.2f}",
                     a.digits, b.digits, a.work.steps, b.work.steps, a.work.rhs, b.work.rhs,
                     a.work.jacobians, b.work.jacobians, a.work.factorizations,
                     b.work.factorizations, 1e3 * a.seconds, 1e3 * b.seconds);
}

void compare(const Problem& problem, fmt::ostream& csv) {
  const char* const peer_name = problem.system.mass.empty() ? "CVODE" : "IDA";
  const auto record = [&](const char* solver, const Run& run) {
    csv.print("{},{},{},{},{},{},{},{},{}\n", problem.name, solver, run.rtol, run.digits,
              run.work.steps, run.work.rhs, run.work.jacobians, run.work.factorizations,
              run.seconds);
    return run;
  };
  std::vector<Run> peer_runs;
  for (int quarter_decades = 8; quarter_decades <= 48; ++quarter_decades) {
    const double rtol = std::pow(10, -0.25 * quarter_decades);
    record("kindling", ours(problem, rtol));
    peer_runs.push_back(record(peer_name, theirs(problem, rtol)));
  }
  for (const double rtol : {1e-4, 1e-7, 1e-10}) {
    const Run run = ours(problem, rtol);
    fmt::print("| {} | {} | {:.0e} | {} | {:+.1f} |\n", problem.name, peer_name, rtol,
               side_by_side(run, theirs(problem, rtol)),
               run.digits - digits_for_like_work(peer_runs, run));
  }
}

}  // namespace
}  // namespace kindling::bench

int main(int argc, char** argv) try {
  fmt::ostream csv = fmt::output_file(argc > 1 ? argv[1] : "work_precision.csv");
  csv.print("problem,solver,rtol,digits,steps,rhs,jacobians,factorizations,seconds\n");
  fmt::print(
      "| Problem | Peer | rtol | Digits | Steps | Right-hand sides | Jacobians | LUs | ms | Lead "
      "|\n"
      "|---|---|---|---|---|---|---|---|---|---|\n");
  for (const auto& problem : kindling::bench::test_set()) kindling::bench::compare(problem, csv);
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
