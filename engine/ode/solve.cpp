// Drives the integrator through a user's problem.
#include <kindling/ode.hpp>

#include "bdf/integrator.hpp"
#include "ode/initial_values.hpp"
#include "ode/lone_system.hpp"
#include "ode/reporter.hpp"
#include "simd/float_environment.hpp"

namespace kindling::ode {
namespace {

namespace lanes = KINDLING_ISA;

BdfSettings settings_for(const Options& options) {
  // Nothing is known of df/dt, so a quiet start says little about how long the quiet lasts.
  constexpr double first_step_share = 1e-4;
  return {.kind = BdfSettings::alone,
          .longest_first_step = first_step_share * (options.end - options.start),
          .longest_step = options.max_step};
}

Result integrate(lanes::LoneSystem& system, std::span<double> y, const Options& options,
                 const Attempt& attempt, Reporter& reporter) {
  lanes::Integrator integrator(system, settings_for(options));
  integrator.admit(0, y, attempt);
  double elapsed = 0;
  double now = options.start;
  lanes::Vector interpolated = lanes::zeros(y.size());
  const Reporter::DenseOutput state_at = [&](double time) {
    integrator.interpolate(time == now ? elapsed : time - options.start, interpolated);
    lanes::get_lane(interpolated, 0, y);
    return y;
  };
  std::optional<double> stop;
  while (!stop && any(integrator.running())) {
    if (!any(integrator.round())) continue;
    elapsed = integrator.report(0).time;
    now = elapsed < attempt.duration ? options.start + elapsed : options.end;
    stop = reporter.report_until(now, state_at);
  }
  if (!stop) integrator.state(0, y);  // otherwise it is what the observer saw last
  const LaneReport report = integrator.report(0);
  return {.status = stop ? Status::ok : report.status,
          .time = stop.value_or(now),
          .steps = report.steps,
          .factorizations = report.jacobians};
}

}  // namespace

Result solve(const System& system, std::span<double> y, const Options& options,
             const Observer& observer) {
  const FloatEnvironment environment;
  Equations equations(system, y.size(), options);
  lanes::LoneSystem lone(equations, options.start,
                         make_consistent(equations, options.start, y, options.rtol));
  Reporter reporter(system, options, observer);
  Result result{.time = options.start};
  const bool stopped = reporter.report_until(options.start, [&](double) { return y; }).has_value();
  if (!stopped && options.end > options.start) {
    // The lane LU judges its pivots as those of I - gamma J.
    const Attempt attempt{.asked_rtol = options.rtol,
                          .duration = options.end - options.start,
                          .max_steps = options.max_steps,
                          .asks_for_klu = equations.has_mass()};
    result = integrate(lone, y, options, attempt, reporter);
  }
  result.rhs = equations.rhs_count;
  result.jacobians = equations.jacobian_count;
  return result;
}

}  // namespace kindling::ode
