// How the integrator spends its work, and how it recovers.
#include "bdf/integrator.hpp"

#include "ode/lone_system.hpp"
#include "support/checks.hpp"
#include "test_set.hpp"

namespace kindling::KINDLING_ISA {
namespace {

struct Ending {
  LaneReport report;
  double y = 0;
  double highest_order = 0;
};

// From y = 1 with y' = 0.
Ending integrate_scalar(const ode::System& system, const Attempt& attempt) {
  const ode::Options options;
  ode::Equations equations(system, 1, options);
  LoneSystem lone(equations, 0, {0.0});
  Integrator integrator(lone, {});
  Ending ending{.y = 1};
  integrator.admit(0, {&ending.y, 1}, attempt);
  while (any(integrator.running())) {
    integrator.round();
    ending.highest_order = std::max(ending.highest_order, get_lane(integrator.order(), 0));
  }
  integrator.state(0, {&ending.y, 1});
  ending.report = integrator.report(0);
  return ending;
}

// Prothero and Robinson's problem, whose solution is cos t however stiff it is.
ode::System following_cosine(double stiffness) {
  return bench::make_system(
      1, [=](double t, auto y, auto f) { f[0] = -stiffness * (y[0] - std::cos(t)) - std::sin(t); });
}

TEST_CASE("a Jacobian serves many steps, up to order 5") {
  const Ending end = integrate_scalar(following_cosine(1e3), {.duration = 30});
  CHECK(end.y == test::within(std::cos(30), 1e-5));
  CHECK(end.report.steps > 5 * end.report.jacobians);
  CHECK(end.highest_order == 5);
}

TEST_CASE("Newton's method fails on a poor Jacobian, and shorter steps recover") {
  ode::System system = following_cosine(1e3);
  system.jacobian = following_cosine(300).jacobian;
  const Ending end = integrate_scalar(system, {.duration = 10});
  CHECK(end.report.status == Status::ok);
  CHECK(end.report.newton_failures > 0);
  CHECK(end.y == test::within(std::cos(10), 1e-5));
}

TEST_CASE("the limit on steps holds") {
  const Ending end = integrate_scalar(following_cosine(1), {.duration = 1e3, .max_steps = 50});
  CHECK(end.report.status == Status::too_many_steps);
  CHECK(end.report.steps <= 50);
}

}  // namespace
}  // namespace kindling::KINDLING_ISA
