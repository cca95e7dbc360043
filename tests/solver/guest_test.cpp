// The library as a guest in a host's process.
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <chrono>
#include <cstdlib>
#include <locale>
#include <numeric>
#include <thread>

#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::test {
namespace {

// Returns how many cells were good.
std::size_t add_bad_cells(GasCells& cells) {
  const std::size_t good = cells.count();
  const Numbers gas(cells.row(0).begin(), cells.row(0).end());
  const double nan = std::numeric_limits<double>::signaling_NaN();
  for (const double T : {nan, HUGE_VAL, -5.0, 200.0, 3900.0}) cells.add(T, 1e5, gas);
  cells.add(1000, 0, gas);
  for (const double fraction : {nan, -0.5, 0.9}) {
    cells.add(1000, 1e5, gas);
    cells.species[cells.species.size() - 2] = fraction;
  }
  return good;
}

struct DecimalComma : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
};

TEST_CASE("with traps on and a comma locale, bad cells fail alone and the host's state stays") {
  const GasCells expected = advanced(hydrogen());
  GasCells own = hydrogen().cells;
  const std::size_t good = add_bad_cells(own);
  GasCells before = own;

  const std::locale old_locale = std::locale::global({std::locale(), new DecimalComma});
  std::fenv_t old_environment;
  std::fegetenv(&old_environment);
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  const auto state = [] {
    return std::array{fegetexcept(), fegetround(), fetestexcept(FE_ALL_EXCEPT)};
  };
  const auto state_before = state();
  const std::size_t failed =
      Solver(shipped("h2.yaml"), {.threads = 2}).advance(own.view(), dt_s).failed;
  const auto state_after = state();
  std::fesetenv(&old_environment);
  std::locale::global(old_locale);

  CHECK(state_after == state_before);
  CHECK(failed == 7);
  CHECK(same_bits(std::span(own.species).first(expected.species.size()), expected.species));
  using enum Status;
  const std::array causes{not_finite,   not_finite, bad_temperature,  ok,     ok,
                          bad_pressure, not_finite, negative_species, bad_sum};
  for (std::size_t k = 0; k < causes.size(); ++k) {
    CHECK(own.status[good + k] == causes[k]);
    if (causes[k] != ok) CHECK(same_bits(own.row(good + k), before.row(good + k)));
  }
}

// On a new thread, so that OpenMP starts its workers within the call.
TEST_CASE("OpenMP's workers and the callbacks have the host's floating-point environment") {
  GasCells own = hydrogen().cells;
  std::atomic<int> in_order = 0;
  int threads = 0;
  std::thread([&] {
    std::fesetround(FE_UPWARD);
    feenableexcept(FE_DIVBYZERO);  // which some processors ignore
    const int traps = fegetexcept();
    const auto is_hosts = [&] { return fegetexcept() == traps && fegetround() == FE_UPWARD; };
    Solver solver(hydrogen().mechanism,
                  {.threads = 2, .progress = [&](std::size_t) { return is_hosts(); }});
    const Statistics statistics = solver.advance(own.view(), 1e-3);
    threads = statistics.failed == 0 ? statistics.threads : 0;
#pragma omp parallel num_threads(2)
    in_order += is_hosts() ? 1 : 0;
    solver.trace(own.view(), {.end_s = 1}, [&](const Snapshot& now) {
      in_order += now.cell == 0 && is_hosts() ? 1 : 0;
      return false;
    });
  }).join();
  CHECK(threads == 2);
  CHECK(in_order == 3);
}

TEST_CASE("a child of fork goes on with its parent's solver, on threads") {
  Solver solver(hydrogen().mechanism, {.threads = 2});
  GasCells expected = hydrogen().cells;
  solver.advance(expected.view(), dt_s);
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    GasCells own = hydrogen().cells;
    _exit(solver.advance(own.view(), dt_s).threads == 2 && own == expected ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  CHECK(status == 0);
}

TEST_CASE("host threads that enter one solver at once are refused, and the first goes on") {
  const GasCells expected = advanced(hydrogen(), {.threads = 1}, 1e-3);
  GasCells own = hydrogen().cells;
  GasCells other = own;
  std::optional<Solver> solver;
  std::string message;
  const auto intrude = [&](std::size_t) {
    std::thread([&] { message = refusal([&] { solver->advance(other.view(), dt_s); }); }).join();
    return true;
  };
  solver.emplace(hydrogen().mechanism, Options{.threads = 1, .progress = intrude});
  solver->advance(own.view(), 1e-3);
  CHECK_HAS(message, "another call is using this solver");
  CHECK(own == expected);
  CHECK(other == hydrogen().cells);
}

TEST_CASE("host threads, each with its own solver, share a mechanism") {
  const GasCells expected = advanced(hydrogen(), {.threads = 1});
  std::vector<GasCells> results(4, hydrogen().cells);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (GasCells& own : results) {
    threads.emplace_back(
        [&] { Solver(hydrogen().mechanism, {.threads = 1}).advance(own.view(), dt_s); });
  }
  for (std::thread& thread : threads) thread.join();
  for (const GasCells& own : results) CHECK(own == expected);
}

TEST_CASE("inside the host's parallel region a solver keeps to one thread") {
  const GasCells expected = advanced(hydrogen());
  std::atomic<int> faults = 0;
#pragma omp parallel num_threads(2)
  {
    GasCells own = hydrogen().cells;
    const Statistics statistics = Solver(hydrogen().mechanism).advance(own.view(), dt_s);
    faults += statistics.threads == 1 && own == expected ? 0 : 1;
  }
  CHECK(faults == 0);
}

TEST_CASE("a cancelled call leaves each cell advanced or untouched") {
  GasCells expected = advanced(hydrogen(), {}, 1e-3);
  GasCells start = hydrogen().cells;
  GasCells own = start;
  Solver solver(hydrogen().mechanism,
                {.threads = 1, .progress = [](std::size_t) { return false; }});
  CHECK(solver.advance(own.view(), 1e-3).failed > 0);
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    CHECK(same_bits(own.row(cell), (own.status[cell] == Status::ok ? expected : start).row(cell)));
  }
}

TEST_CASE("one cancel ends every pass of a call") {
  for (const int reports_before : {0, 3, 8}) {
    GasCells own = hydrogen().cells;
    int reports = 0;
    Solver solver(hydrogen().mechanism, {.threads = 1, .progress = [&](std::size_t) {
                                           return reports++ != reports_before;
                                         }});
    const std::size_t width = hydrogen().mechanism.reaction_count() + 2 + own.row(0).size();
    Numbers gradients(own.count() * width);
    Cells cells = own.view();
    cells.sensitivity = cell_major(gradients.data(), width);
    cells.sensitivity_of = "T";
    CHECK(solver.advance(cells, 1e-3).failed == own.count());
    CHECK(reports == reports_before + 1);
    CHECK(own.species == hydrogen().cells.species);
  }
  GasCells own = hydrogen().cells;
  Solver(hydrogen().mechanism, {.threads = 1, .progress = [](std::size_t) { return false; }})
      .equilibrate(own.view());
  CHECK(own.status.back() == Status::cancelled);
}

// The host stalls the calling thread in its first report, so that the other takes the last cell.
TEST_CASE_FIXTURE(ScratchFolder, "the host can cancel while another thread has the long cell") {
  const Mechanism cycle(write("cycle.kpp", R"(#DEFVAR X = IGNORE; Y = IGNORE; Z = IGNORE;
    #EQUATIONS X = 2 X : 1; X + Y = 2 Y : 1; Y = Z : 1;)"));
  constexpr std::size_t count = 400;
  Numbers amounts(3 * count, 2);
  Numbers steps(count, 30);
  steps.back() = 1e9;
  std::vector<Status> statuses(count);
  int late_reports = 0;
  const auto progress = [&](std::size_t begun) {
    if (begun < count) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return begun < count || ++late_reports < 40;
  };
  Solver solver(cycle, {.threads = 2, .max_steps = 20'000'000, .progress = progress});
  solver.advance({.count = count,
                  .species = cell_major(amounts.data(), 3),
                  .dt_s = {steps.data()},
                  .status = {statuses.data()}},
                 0);
  CHECK(statuses.back() == Status::cancelled);
  CHECK(statuses.front() == Status::ok);
}

void perturb(GasCells& cells, Random& random) {
  for (std::size_t cell = 0; cell < cells.count(); ++cell) {
    const double kind = random.uniform(0, 1);
    double& T = cells.temperature_K[cell];
    T = kind < 0.2 ? random.uniform(200, 4000) : T * random.uniform(0.8, 1.2);
    cells.pressure_Pa[cell] = random.log_uniform(1e3, 1e7);
    const std::span<double> y = cells.row(cell);
    for (double& fraction : y) fraction *= random.below(20) == 0 ? 0 : random.log_uniform(0.3, 3);
    y[random.below(y.size())] += random.log_uniform(1e-12, 1e-2);
    const double sum = std::accumulate(y.begin(), y.end(), 0.0);
    for (double& fraction : y) fraction /= sum;
  }
}

// KINDLING_SOAK_CELLS makes it as long as one likes.
TEST_CASE("a soak of perturbed cells ends where tight runs do") {
  const char* const asked = std::getenv("KINDLING_SOAK_CELLS");
  const std::size_t total = asked != nullptr ? std::stoul(asked) : 400;
  Random random(11);
  for (const auto& [file, fuel, share] :
       {std::tuple("h2.yaml", "H2", 0.75), {"gri30.yaml", "CH4", 0.25}}) {
    const Mechanism mechanism = shipped(file);
    const GasCells source =
        bench::sample_cells(mechanism, fuel, std::min<std::size_t>(total / 8, 5000));
    for (std::size_t done = 0; static_cast<double>(done) < share * static_cast<double>(total);
         done += source.count()) {
      GasCells own = source;
      perturb(own, random);
      Numbers steps(own.count());
      for (double& step : steps) step = random.log_uniform(1e-9, 1e-3);
      GasCells tight = own;
      const auto advance = [&](GasCells& gas, const Options& options) {
        Cells cells = gas.view();
        cells.dt_s = {steps.data()};
        CHECK(Solver(mechanism, options).advance(cells, 0).failed == 0);
      };
      const auto reactor = static_cast<Reactor>(random.below(4));
      CAPTURE(done);
      advance(own, {.reactor = reactor, .conserve = random.below(3) == 0});
      advance(tight, {.reactor = reactor, .rtol = 1e-9, .atol = 1e-16});
      // A cell that ends in the middle of its ignition magnifies rtol a thousand times.
      CHECK(largest_difference(own.species, tight.species, 1e-6) < 3e-3);
      CHECK(largest_difference(own.temperature_K, tight.temperature_K, 0) < 1e-4);
      CHECK(std::ranges::min(own.species) >= -1e-12);
    }
  }
}

}  // namespace
}  // namespace kindling::test
