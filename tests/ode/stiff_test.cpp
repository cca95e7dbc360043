// Users' own ODEs, against closed forms, published values and CVODE.
#include <numbers>

#include "sampling/random.hpp"
#include "sundials_peers.hpp"
#include "support/checks.hpp"
#include "support/scale.hpp"
#include "test_set.hpp"

namespace kindling::test {
namespace {

using bench::make_system;
using Numbers = std::vector<double>;

TEST_CASE("y' = -100 y + 100, at output times and without a Jacobian") {
  const ode::System system{.rhs = [](double, auto y, auto f) { f[0] = -100 * y[0] + 100; }};
  const ode::Options options{.start = 1, .end = 11, .times = {1, 1.003, 1.05, 11}, .rtol = 1e-8};
  Numbers y{2};
  Numbers seen;
  const ode::Result result = solve(system, y, options, [&](const ode::Point& point) {
    CHECK(point.y[0] == within(1 + std::exp(-100 * (point.time - 1)), 1e-6));
    seen.push_back(point.time);
    return true;
  });
  CHECK(seen == options.times);
  CHECK(result.time == 11);
  CHECK(result.steps < 150);  // forward Euler needs 500 just to be stable
}

TEST_CASE("a linear system with eigenvalues -1 and -45") {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = -23.0 * y[0] + 22.0 * y[1];
    f[1] = 22.0 * y[0] - 23.0 * y[1];
  };
  Numbers y{2, 0};
  solve(make_system(2, rhs), y, {.end = 5, .rtol = 1e-9}, [&](const ode::Point& point) {
    const double slow = std::exp(-point.time);
    const double fast = std::exp(-45 * point.time);
    CHECK(largest_difference(point.y, Numbers{slow + fast, slow - fast}, 1e-3) < 1e-6);
    return true;
  });
  CHECK(y[0] == within(std::exp(-5), 1e-6));
}

// Each unknown turns into two others at random, by its first or second power. The last link is
// weak.
ode::System random_network(std::size_t size, Random& random) {
  struct Link {
    std::size_t from, to;
    double rate;
    bool is_quadratic;
  };
  std::vector<Link> links;
  ode::System system;
  for (std::size_t k = 0; k < 2 * size; ++k) {
    links.push_back(
        {k / 2, random.below(size), random.log_uniform(1e-2, 1e5), random.below(2) == 0});
    system.jacobian_pattern.insert(system.jacobian_pattern.end(),
                                   {{k / 2, k / 2}, {links[k].to, k / 2}});
  }
  links.back().rate = 0.1;
  system.rhs = [links](double, auto y, auto f) {
    std::ranges::fill(f, 0);
    for (const auto& [from, to, rate, is_quadratic] : links) {
      const double flow = rate * y[from] * (is_quadratic ? y[from] : 1);
      f[from] -= flow;
      f[to] += flow;
    }
  };
  return system;
}

TEST_CASE("grouped differences serve random sparse systems, also without a weak entry") {
  Random random(3);
  for (std::size_t trial = 0; trial < scaled(30); ++trial) {
    CAPTURE(trial);
    ode::System system = random_network(60, random);
    const bool is_complete = trial % 3 != 0;
    if (!is_complete) system.jacobian_pattern.pop_back();
    Numbers y(60);
    for (double& value : y) value = random.below(3) == 0 ? 0 : random.log_uniform(1e-6, 1);
    Numbers expected = y;
    bench::solve_with_sundials(system, expected, {.end = 1, .rtol = 1e-11, .atol = {1e-15}});
    const ode::Result result = solve(system, y, {.end = 1, .rtol = 1e-7, .max_steps = 1'000'000});
    REQUIRE(result.status == Status::ok);
    CHECK(largest_difference(y, expected, 1e-5) < 1e-5);
    if (is_complete) CHECK(result.rhs < 2 * result.steps + 25 * result.jacobians);
  }
}

TEST_CASE("van der Pol's oscillator from mu = 0 to 50") {
  for (const double mu : {0.0, 0.5, 2.0, 10.0, 50.0}) {
    const ode::System system = make_system(2, [=](double, auto y, auto f) {
      f[0] = y[1];
      f[1] = mu * (1.0 - y[0] * y[0]) * y[1] - y[0];
    });
    Numbers y{2, 0};
    Numbers expected = y;
    solve(system, y, {.end = 60, .rtol = 1e-10});
    bench::solve_with_sundials(system, expected, {.end = 60, .rtol = 1e-13, .atol = {1e-14}});
    if (mu == 0) expected = {2 * std::cos(60), -2 * std::sin(60)};
    CHECK(largest_difference(y, expected, 1) < 1e-6);
  }
}

// It runs away if an error makes a species negative. At long times, y[0] t tends to 2083.3.
TEST_CASE("Robertson's problem stays on its asymptote, without a Jacobian and far below atol") {
  const ode::System system{.rhs = [](double, auto y, auto f) {
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[2] = 3e7 * y[1] * y[1];
    f[1] = -f[0] - f[2];
  }};
  for (const double atol : {1e-4, 1e-6, 1e-8, 1e-10}) {
    for (const double rtol : {1e-2, 1e-4, 1e-6}) {
      Numbers y{1, 0, 0};
      CHECK(solve(system, y, {.end = 4e12, .rtol = rtol, .atol = {atol}}).status == Status::ok);
      CHECK(y[0] * 4e12 == within(2083.3, 0.1));
    }
  }
}

TEST_CASE("the test set's published end states") {
  for (const bench::Problem& problem : bench::test_set()) {
    CAPTURE(problem.name);
    Numbers y = problem.start;
    CHECK(solve(problem.system, y, problem.options(1e-8)).status == Status::ok);
    CHECK(problem.digits(y) > 5);
  }
}

// Between two walls, x_i = sin(i k pi / 5) is a mode, which decays as one damped oscillator.
TEST_CASE("a damped chain of four masses") {
  static constexpr double mass = 2, spring = 1000, damper = 10;
  const auto rhs = [](double, auto y, auto f) {
    const auto pull = [&](int i) {
      return i < 0 || i > 3 ? 0.0 : spring * y[i] + damper * y[4 + i];
    };
    for (int i = 0; i < 4; ++i) {
      f[i] = y[4 + i];
      f[4 + i] = pull(i - 1) - 2.0 * pull(i) + pull(i + 1);
    }
  };
  const auto exact = [&](int i, double t) {
    double x = 0;
    for (const int k : {1, 4}) {
      const double lambda = (2 - 2 * std::cos(k * std::numbers::pi / 5)) / mass;
      const double decay = damper * lambda / 2;
      const double omega = std::sqrt(spring * lambda - decay * decay);
      x += std::sin((i + 1) * k * std::numbers::pi / 5) * std::exp(-decay * t) *
           (std::cos(omega * t) + decay / omega * std::sin(omega * t));
    }
    return x;
  };
  Numbers y{exact(0, 0), exact(1, 0), exact(2, 0), exact(3, 0), 0, 0, 0, 0};
  const auto masses = bench::diagonal({1, 1, 1, 1, mass, mass, mass, mass});
  solve(make_system(8, rhs, masses), y, {.end = 1, .rtol = 1e-9, .atol = {1e-10}});
  for (int i = 0; i < 4; ++i) CHECK(std::abs(y[i] - exact(i, 1)) < 1e-6);
}

TEST_CASE("events come in order, and one may stop the run") {
  ode::System system = make_system(2, [](double, auto y, auto f) {
    f[0] = y[1];
    f[1] = -y[0];
  });
  system.event_count = 2;
  system.events = [](double, auto y, auto g) { std::ranges::copy(y, g.begin()); };
  Numbers y{0, 1};
  std::size_t count = 0;
  const ode::Options options{.end = 10, .times = {10}, .rtol = 1e-10};
  const ode::Result result = solve(system, y, options, [&](const ode::Point& point) {
    CHECK(point.event == ++count % 2);
    CHECK(point.time == within(static_cast<double>(count) * std::numbers::pi / 2, 1e-8));
    return count < 3;
  });
  CHECK(result.time == within(1.5 * std::numbers::pi, 1e-8));
  CHECK(y[0] == within(-1, 1e-7));
}

TEST_CASE("max_step keeps a pulse from being stepped over") {
  const ode::System system{.rhs = [](double t, auto, auto f) { f[0] = t > 70 && t < 71 ? 1 : 0; }};
  Numbers y{1};
  solve(system, y, {.end = 100, .max_step = 0.5});
  CHECK(y[0] == within(2, 1e-4));
}

TEST_CASE("unusable systems and options are refused") {
  const auto rhs = [](double, auto, auto f) { f[0] = 1; };
  const auto message = [](const ode::System& system, const ode::Options& options) {
    Numbers y{1};
    return refusal([&] { solve(system, y, options); });
  };
  CHECK_HAS(message({}, {}), "no rhs");
  CHECK_HAS(message({.rhs = rhs, .mass = {{0, 1, 1}}}, {}), "mass has an entry at (0, 1)");
  CHECK_HAS(message({rhs}, {.end = -1}), "not before the start");
  CHECK_HAS(message({rhs}, {.end = 1, .times = {2}}), "output times");
  CHECK_HAS(message({rhs}, {.atol = {1, 1}}), "atol needs");
}

}  // namespace
}  // namespace kindling::test
