// Users' own systems with a singular mass matrix.
#include "sundials_peers.hpp"
#include "support/checks.hpp"
#include "test_set.hpp"

namespace kindling::test {
namespace {

using bench::diagonal;
using bench::make_system;
using Values = std::vector<double>;

constexpr double r = 1e3, c = 1e-6, omega = 500;

// A source, a resistor to node 1, a floating capacitor to node 2, and a resistor to ground. The
// unknowns are the three nodes' voltages and the source's current.
TEST_CASE("a circuit G x + C x' = B u, whose C is singular and not diagonal") {
  const auto rhs = [](double t, auto x, auto f) {
    f[0] = (x[1] - x[0]) / r + x[3];
    f[1] = (x[0] - x[1]) / r;
    f[2] = -x[2] / r;
    f[3] = std::cos(omega * t) - x[0];
  };
  const ode::System system = make_system(4, rhs, {{1, 1, c}, {1, 2, -c}, {2, 1, -c}, {2, 2, c}});
  Values x(4);
  const ode::Options options{.end = 0.1, .rtol = 1e-8, .atol = {1e-9, 1e-9, 1e-9, 1e-12}};
  const ode::Result result = solve(system, x, options, [&](const ode::Point& now) {
    // With omega 2 R C = 1, the capacitor's voltage is this.
    const double phase = omega * now.time;
    const double held = (std::cos(phase) + std::sin(phase) - std::exp(-phase)) / 2;
    CHECK(std::abs(now.y[2] - (std::cos(phase) - held) / 2) < 1e-6);
    return true;
  });
  CHECK(result.time == 0.1);
  CHECK(result.steps > 10 * result.factorizations);
}

TEST_CASE("Robertson with B quasi-steady, from a guess at which its equation is singular") {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[2] = 3e7 * y[1] * y[1];
    f[1] = -f[0] - f[2];
  };
  const ode::System system = make_system(3, rhs, diagonal({1, 0, 1}));
  Values y{1, 0, 0};
  Values expected{1, std::sqrt(0.04 / 3e7), 0};
  solve(system, y, {.rtol = 1e-10});
  CHECK(largest_difference(y, expected, 1e-20) < 1e-9);
  const ode::Options options{.end = 1e5, .rtol = 1e-10, .atol = {1e-18}};
  CHECK(solve(system, y, options).status == Status::ok);
  bench::solve_with_sundials(system, expected, options);
  CHECK(largest_difference(y, expected, 0) < 1e-7);
}

// The unknowns are the concentrations in the tank and at the inlet, and the rate of reaction.
ode::System stirred_tank(std::size_t given) {
  const auto rhs = [=](double t, auto y, auto f) {
    f[0] = y[1] - y[0] - y[2];
    f[1] = y[given] - std::exp(-t);
    f[2] = y[2] - 3.0 * y[0];
  };
  return make_system(3, rhs, diagonal({1, 0, 0}));
}

TEST_CASE("a stirred tank with its inlet given, from consistent values or not") {
  const double tank = (std::exp(-2) + 2 * std::exp(-8)) / 3;
  for (Values y : {Values{1, 1, 3}, Values{1, -40, 1e3}}) {
    solve(stirred_tank(1), y, {.end = 2, .rtol = 1e-9});
    CHECK(largest_difference(y, Values{tank, std::exp(-2), 3 * tank}, 0) < 1e-7);
  }
}

TEST_CASE("an index above 1 is refused, with its equations") {
  const auto message = [](const ode::System& system, Values y) {
    return refusal([&] { solve(system, y, {.end = 1}); });
  };
  const auto chain = [](double t, auto c, auto f) {
    f[0] = c[2] - std::sin(t);
    f[1] = c[0];
    f[2] = c[1];
  };
  const auto pendulum = [](double, auto y, auto f) {
    f[0] = y[2];
    f[1] = y[3];
    f[2] = -y[4] * y[0];
    f[3] = -y[4] * y[1] - 9.81;
    f[4] = y[0] * y[0] + y[1] * y[1] - 1.0;
  };
  const std::string start =
      "the index is above 1 at the start: no algebraic unknown is determined by ";
  CHECK_HAS(message(stirred_tank(0), {1, 1, 3}), start + "equation 1 ");
  CHECK_HAS(message(make_system(3, chain, diagonal({0, 1, 1})), {0, 1, 5}), start + "equation 0 ");
  CHECK_HAS(message(make_system(5, pendulum, diagonal({1, 1, 1, 1, 0})), {0.6, -0.8, 0, 0, 1}),
            start + "equation 4 ");
}

TEST_CASE("an equation without a solution is refused, and one that loses it fails") {
  const auto root_of = [](double start) {
    const auto rhs = [=](double t, auto z, auto f) { f[0] = z[0] * z[0] - (start - t); };
    return make_system(1, rhs, diagonal({0}));
  };
  Values z{3};
  CHECK_HAS(refusal([&] { solve(root_of(-1), z, {.end = 2}); }), "equation 0");
  CHECK(z[0] == 3);
  const ode::Result result = solve(root_of(1), z, {.end = 2});
  CHECK(result.status != Status::ok);
  CHECK(result.time == within(1, 1e-6));
}

}  // namespace
}  // namespace kindling::test
