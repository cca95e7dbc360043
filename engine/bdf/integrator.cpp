#include "bdf/integrator.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

using namespace tuning;

namespace {

// Three Taylor terms give the start a history of order 3, and the fourth its error.
constexpr int most_taylor_terms = 4;

std::uint32_t count_in(const Real& counter, std::size_t lane) {
  return static_cast<std::uint32_t>(get_lane(counter, lane));
}

}  // namespace

Integrator::Integrator(System& system, const BdfSettings& settings)
    : system_(system),
      settings_(settings),
      history_(system.state_size()),
      control_(settings),
      newton_(system),
      growth_(system.state_size()),
      seeds_(system.state_size()),
      kinks_(system, newton_, history_),
      y_(zeros(system.state_size())),
      increment_(y_),
      correction_(y_),
      z_(y_),
      f_(y_),
      tolerances_(y_.size()),
      weights_(y_),
      derivative_(y_),
      term_(y_),
      old_change_(y_),
      positive_change_(y_) {}

void Integrator::admit(std::size_t lane, std::span<const double> y, double duration,
                       const Approach& approach) {
  history_.reset(lane, y);
  if (quadrature_ != nullptr) quadrature_->reset(lane);
  control_.reset(lane, duration, approach);
  control_.set_stop(lane, system_.begin_piece(lane, 0, duration));
  newton_.reset(lane, approach.always_pivot);
  convergence_.reset(lane, approach.trusts_jacobian ? trusted_contraction : cautious_contraction);
  if (approach.follows_traces) seeds_.reset(lane);
  cutoffs_.reset(lane, approach.cutoff_share);
  set_lane(rtol_, lane, rtol_scale * approach.rtol);
  set_lane(max_steps_, lane, approach.max_steps);
  set_lane(trusts_jacobian_, lane, approach.trusts_jacobian);
  set_lane(relaxes_, lane, approach.relaxes);
  set_lane(ignores_traces_, lane, approach.ignores_traces);
  set_lane(follows_traces_, lane, approach.follows_traces);
  set_lane(may_be_quiet_, lane, approach.may_be_quiet);
  set_lane(gives_up_, lane, approach.gives_up);
  Counters& c = counters_;
  for (Real* counter :
       {&c.steps, &c.rejections, &c.newton_failures, &c.rhs, &c.jacobians, &c.pivoted, &c.kinks}) {
    set_lane(*counter, lane, 0);
  }
  statuses_[lane] = Status::ok;
  const Mask one = only_lane(lane);
  running_ = running_ | one;
  entering_ = entering_ | one;
  repeating_ = repeating_ & !one;
  stepped_ = stepped_ & !one;
  quiet_ = quiet_ & !one;
}

void Integrator::stop(Mask lanes, Status status) {
  for_each_lane(lanes, [&](std::size_t lane) { statuses_[lane] = status; });
  running_ = running_ & !lanes;
  stepped_ = stepped_ & !lanes;
  if (any(running_)) return;
  rounds_left_ = 0;
  check_growth(stepped_);
}

void Integrator::finish(Mask lanes) {
  running_ = running_ & !lanes;
  check_growth(lanes);
  if (!any(running_)) stop(no_lanes(), Status::ok);
}

LaneReport Integrator::report(std::size_t lane) const {
  return {.status = statuses_[lane],
          .time = get_lane(control_.time(), lane),
          .last_step = get_lane(history_.spans().length[0], lane),
          .order = static_cast<int>(get_lane(last_order_, lane)),
          .steps = count_in(counters_.steps, lane),
          .rejections = count_in(counters_.rejections, lane),
          .newton_failures = count_in(counters_.newton_failures, lane),
          .rhs = count_in(counters_.rhs, lane),
          .jacobians = count_in(counters_.jacobians, lane),
          .kinks = count_in(counters_.kinks, lane),
          .pivoted = count_in(counters_.pivoted, lane) > 0};
}

void Integrator::state(std::size_t lane, std::span<double> y) const {
  for (std::size_t i = 0; i < y_.size(); ++i) y[i] = get_lane(history_[i][0], lane);
}

void Integrator::interpolate(Real time, Span y) const {
  history_.interpolate(time - control_.time(), last_order_, y);
}

StepCurve Integrator::curve(std::size_t lane, const History::Differences& differences) const {
  StepCurve curve;
  double scale = 1;
  for (int k = 0; k <= static_cast<int>(get_lane(last_order_, lane)); ++k) {
    curve.differences[k] = scale * get_lane(differences[k], lane);
    curve.nodes[k] = k == 0 ? 0 : -get_lane(history_.spans().length[k - 1], lane);
    scale *= get_lane(history_.spans().inverse[k], lane);
  }
  return curve;
}

Mask Integrator::round() {
  const bool refreshing = between_windows();
  rounds_left_ = (refreshing ? settings_.window : rounds_left_) - 1;
  if (const Mask arrived = running_ & control_.at_stop(); any(arrived)) pass_breakpoints(arrived);
  const StepCoefficients step = coefficients();
  if (refreshing) {
    waiting_ = no_lanes();
  } else {
    const Real ratio = step.gamma / newton_.factored_gamma();
    waiting_ = waiting_ | (ratio < least_gamma_ratio);
    if (settings_.alone) waiting_ = waiting_ | (ratio > most_gamma_ratio);
  }
  Mask accepted = no_lanes();
  if (any(running_ & !waiting_)) {
    accepted = try_steps(step, refreshing);
  } else {
    rounds_left_ = 0;
  }
  stop_hopeless();
  if (between_windows()) check_growth(stepped_);
  lap(clock_, Phase::step_control);
  return accepted;
}

// This waits for the round after the step, so that the step's dense output is still that of its own
// piece.
void Integrator::pass_breakpoints(Mask lanes) {
  const Mask at_kink = lanes & control_.stops_at_kink();
  if (any(at_kink)) kinks_.look_back(at_kink, time(), last_order_);
  for_each_lane(lanes, [&](std::size_t lane) {
    control_.set_stop(lane, system_.begin_piece(lane, get_lane(time(), lane),
                                                get_lane(control_.duration(), lane)));
  });
  control_.aim_at_stop(lanes, rounds_left_ + 1);
  if (!any(at_kink)) return;
  kinks_.cross(at_kink, time(), last_order_, control_.step());
  control_.pass_kink(at_kink);
  counters_.kinks += ones_where(at_kink);
  lap(clock_, Phase::rates);
}

Mask Integrator::try_steps(StepCoefficients step, bool refreshing) {
  Mask active = running_ & !(waiting_ | entering_);
  const Real time = select(entering_, 0.0, control_.time() + control_.step());
  predict(step);
  relaxation_ = select(relaxes_, min(sqrt(control_.duration() / time), most_relaxation) - 1.0,
                       ones_where(follows_traces_ & control_.is_too_short_for_traces()));
  lap(clock_, Phase::step_control);
  system_.evaluate(time, y_, f_);
  lap(clock_, Phase::rates);
  counters_.rhs += ones_where(running_ & !waiting_);
  Mask audited = no_lanes();
  if (refreshing) {
    if (!settings_.is_linear) audited = prepare_audit(step.gamma, active);
    refresh(time, step.gamma);
    // The evaluation at a quiet lane's start is also that at its prediction.
    if (any(quiet_)) step = coefficients();
    active = (active | quiet_) & running_ & !waiting_;
  }
  if (!any(active)) return no_lanes();
  return decide(step, correct(step.gamma, active, audited & active), active);
}

// A copy at each call might fuse other products, and a lane's bits would depend on which one ran.
[[gnu::noinline]] StepCoefficients Integrator::coefficients() const {
  return step_coefficients(history_.spans(), control_.step(), control_.order(),
                           select(quiet_, 0.0, settings_.ndf_coefficient));
}

// It holds copies, which a store cannot oblige the compiler to load again.
auto Integrator::weigher() const {
  return [rtol = rtol_, relaxation = relaxation_, y = y_.data(),
          relative = tolerances_.relative.data(), absolute = tolerances_.absolute.data(),
          relaxable = tolerances_.relaxable.data()](std::size_t i) {
    return rough_reciprocal(rtol * relative[i] * abs(y[i]) + absolute[i] +
                            relaxation * relaxable[i]);
  };
}

Real Integrator::norm(Real sum_of_squares) const {
  return sqrt(sum_of_squares * inverse_norm_size_);
}

Real Integrator::norm(ConstSpan values) const {
  return norm(sum_of(y_.size(), [&](std::size_t i) { return square(values[i] * weights_[i]); }));
}

void Integrator::predict(const StepCoefficients& step) {
  const PerOrder value = step.value;
  const PerOrder slope = step.slope;
  for (std::size_t i = 0; i < y_.size(); ++i) {
    const History::Differences& past = history_[i];
    const Real increment = combine(value, past);
    z_[i] = combine(slope, past);
    y_[i] = past[0] + increment;
    increment_[i] = increment;
  }
  // From below zero, Newton's method would find a quadratic balance's other root.
  for (std::size_t i = tolerances_.differential; i < y_.size(); ++i) {
    const Real lift = max(least_algebraic_share * history_[i][0] - y_[i], 0.0);
    z_[i] += lift;
    y_[i] = history_[i][0] + (increment_[i] += lift);
  }
  const Mask repeating = repeating_;
  for (std::size_t i = 0; any(repeating) && i < y_.size(); ++i) {
    const Real correction = correction_[i] = select(repeating, correction_[i], 0.0);
    z_[i] += correction;
    y_[i] = history_[i][0] + (increment_[i] += correction);
  }
}

// The new matrix is about to give the true correction, against which the old one's shows how well
// it still contracted. That is fair only for a gamma that it would have served.
Mask Integrator::prepare_audit(Real gamma, Mask active) {
  const Real ratio = gamma / newton_.factored_gamma();
  const Mask audited = active & (ratio > least_gamma_ratio) & (ratio < most_gamma_ratio);
  if (!any(audited)) return audited;
  const ConstSpan change = newton_.correction(gamma, y_, f_, z_, audited);
  std::copy_n(change.begin(), old_change_.size(), old_change_.begin());
  lap(clock_, Phase::solves);
  return audited;
}

void Integrator::refresh(Real time, Real gamma) {
  const Real inverse_gamma = 1.0 / gamma;
  for (std::size_t i = 0; i < y_.size(); ++i) {
    derivative_[i] = select(entering_, f_[i], z_[i] * inverse_gamma);
  }
  system_.linearise(time, y_, f_, derivative_, tolerances_);
  if (quadrature_ != nullptr) quadrature_->integrand().note_jacobian();
  const auto weight = weigher();
  for (std::size_t i = 0; i < y_.size(); ++i) weights_[i] = weight(i);
  growth_.note_unresolved(y_, tolerances_.absolute);
  // The norm is a mean over the components that move, so inert ones cannot loosen it.
  Real moving(0.0);
  for (const Real& rate : f_) moving += ones_where(rate != 0.0);
  inverse_norm_size_ = 1.0 / clamp(moving, 1.0, most_averaged);

  Real trend = clamp(gamma / gamma_at_refresh_, least_gamma_trend, most_gamma_trend);
  if (any(entering_)) {
    start();
    gamma = select(entering_, coefficients().gamma, gamma);
    trend = select(entering_, first_gamma_trend, trend);
  }
  trend = select(quiet_, 1.0, trend);
  gamma_at_refresh_ = gamma;
  lap(clock_, Phase::jacobian);
  const Pivots pivots = factor(settings_.is_linear ? gamma : gamma * trend);
  counters_.jacobians += ones_where(running_);
  convergence_.on_new_jacobian();
  fresh_jacobian_ = !entering_;
  entering_ = no_lanes();
  if (settings_.reads_pivots) check_pivots(pivots);
}

Pivots Integrator::factor(Real gamma) {
  const Real wasted_rounds = counters_.rhs - counters_.steps - 1.0;  // this one may yet make a step
  newton_.allow_errors({.y = y_,
                        .weights = weights_,
                        .rtol = rtol_,
                        .cutoff_share = cutoffs_.next_share(wasted_rounds),
                        .may_use_float = ignores_traces_});
  const Pivots pivots = newton_.factor(
      gamma, running_, seeds_.note(entering_, history_, tolerances_.absolute, derivative_));
  counters_.pivoted += ones_where(newton_.pivoted());
  lap(clock_, Phase::lu);
  if (clock_ != nullptr) clock_->count(newton_.work());
  return pivots;
}

// A step beyond a growing mode's own time would damp that mode, and one whose pivots have cancelled
// would lose the slow modes. A lane that took shortcuts may have done either already.
void Integrator::check_pivots(const Pivots& pivots) {
  stop(running_ & ignores_traces_ & pivots.any_negative, Status::step_failed);
  stop(running_ & trusts_jacobian_ & pivots.cancelled, Status::step_failed);
  const Mask too_long = running_ & (pivots.odd_negative | pivots.cancelled);
  control_.limit_step(too_long, seeds_.has_fallen());
  waiting_ = too_long;
  repeating_ = repeating_ & !too_long;
  counters_.rejections += ones_where(too_long);
}

// The change over the span, with each component damped by its own loss, is within the tolerance.
Mask Integrator::find_quiet() const {
  const Mask lanes = entering_ & may_be_quiet_;
  if (!any(lanes)) return lanes;
  const ConstSpan diagonal = system_.diagonal();
  const Real rate = 1.0 / control_.duration();
  Real sum(0.0);
  for (std::size_t i = 0; i < y_.size(); ++i) {
    const Real damping = i < diagonal.size() ? rate + abs(diagonal[i]) : rate;
    sum += square(f_[i] * rough_reciprocal(damping) * weights_[i]);
  }
  return lanes & (norm(sum) < quiet_change);
}

// Gives the entering lanes a history from their Taylor series, and a first step.
void Integrator::start() {
  const Mask quiet = find_quiet();
  control_.take_whole_span(quiet);
  quiet_ = quiet_ | quiet;
  const Mask lanes = entering_ & !quiet;
  if (!any(lanes)) return;
  system_.differentiate(1, f_, derivative_);
  // Over this time y moves by about one tolerance, so the terms stay within range.
  const Real scale = min(1.0 / norm(derivative_), control_.duration());
  int terms = 0;
  do {
    ++terms;
    if (quadrature_ != nullptr) quadrature_->start(lanes, terms, term_, scale);
    const Real factor = scale / terms;
    for (std::size_t i = 0; i < term_.size(); ++i) term_[i] = factor * derivative_[i];
    history_.set_taylor_term(lanes, terms, term_, scale);
  } while (terms < most_taylor_terms && system_.differentiate(terms + 1, term_, derivative_));
  control_.start(lanes, terms, norm(term_), scale);
  control_.aim_at_stop(lanes, rounds_left_);
}

Integrator::Norms Integrator::correct(Real gamma, Mask active, Mask audited) {
  const ConstSpan change = change_ = keep_positive(newton_.correction(gamma, y_, f_, z_, active));
  lap(clock_, Phase::solves);
  const auto weight = weigher();
  const Real change_squares = sum_of(y_.size(), [=, weights = weights_.data()](std::size_t i) {
    return square(change[i] * (weights[i] = weight(i)));
  });
  Real correction_squares = change_squares;
  if (any(repeating_)) {
    const Real squares = sum_of(y_.size(), [&](std::size_t i) {
      return square((correction_[i] += change[i]) * weights_[i]);
    });
    correction_squares = select(repeating_, squares, change_squares);
  }
  if (any(audited)) {
    // Corrections this far below the tolerance may be all rounding.
    constexpr double negligible = 1e-3;
    Real miss_squares(0.0);
    for (std::size_t i = 0; i < y_.size(); ++i) {
      miss_squares += square((change[i] - old_change_[i]) * weights_[i]);
    }
    convergence_.on_audit(audited, norm(miss_squares) / (norm(change_squares) + negligible));
  }
  if (tolerances_.differential < y_.size()) spare_algebraic(correction_squares);
  return {.change = norm(change_squares), .correction = norm(correction_squares)};
}

// A partner that is a little below zero would leave a balance without a root.
ConstSpan Integrator::keep_positive(ConstSpan change) {
  if (tolerances_.differential == y_.size()) return change;
  std::copy_n(change.begin(), y_.size(), positive_change_.begin());
  for (std::size_t i = tolerances_.differential; i < y_.size(); ++i)
    positive_change_[i] =
        select(y_[i] + change[i] < 0.0, (least_algebraic_share - 1) * y_[i], change[i]);
  return positive_change_;
}

// An algebraic component may jump, or magnify the noise of a trace, which no shorter step cures.
// Its errors do not last, so in short steps it need only converge.
void Integrator::spare_algebraic(Real& correction_squares) {
  const Mask spared = control_.is_too_short_for_algebraic();
  const ConstSpan whole = any(repeating_) ? ConstSpan(correction_) : change_;
  const Real squares = sum_of(tolerances_.differential,
                              [&](std::size_t i) { return square(whole[i] * weights_[i]); });
  correction_squares = select(spared, squares, correction_squares);
  for (std::size_t i = tolerances_.differential; i < y_.size(); ++i)
    weights_[i] = select(spared, 0.0, weights_[i]);
}

Mask Integrator::decide(const StepCoefficients& step, const Norms& norms, Mask active) {
  const Real turn = (counters_.steps + 1.0) * (1 / steps_between_measurements);
  // No audit follows the last step.
  const Mask doubtful = (floor(turn) == turn) | control_.on_last_step();
  const auto newton = convergence_.judge(settings_.is_linear ? 0.0 * norms.change : norms.change,
                                         doubtful, repeating_, active);
  const Mask failed =
      newton.failed | (active & newton_.outdated()) | newton_.misled(active, step.gamma, weights_);
  const Real of_integrals = quadrature_ != nullptr ? quadrature_->try_step(step, newton_) : 0.0;
  const Real error = select(of_integrals > norms.correction, of_integrals, norms.correction) *
                     control_.error_share(at_order(step.spans.inverse, control_.order()));
  const Mask small = error <= control_.largest_error();
  const Mask accepted = newton.converged & small & !failed;
  const Mask rejected = active & !(small | failed);
  const bool had_corrections = any(repeating_);
  repeating_ = active & small & !(newton.converged | failed);
  if (any(repeating_) && !had_corrections)
    std::copy_n(change_.begin(), y_.size(), correction_.begin());

  if (any(rejected)) control_.reject(rejected, error);
  if (any(failed)) {
    // An old Jacobian is the likelier fault. With a fresh one it is the step.
    control_.shrink_after_newton_failure(failed & fresh_jacobian_);
    waiting_ = waiting_ | failed;
  }
  fresh_jacobian_ = fresh_jacobian_ & !accepted;
  if (any(accepted)) accept(accepted, step);
  control_.aim_at_stop(accepted & !control_.at_stop(), rounds_left_);

  counters_.steps += ones_where(accepted);
  counters_.rejections += ones_where(rejected);
  counters_.newton_failures += ones_where(failed);
  return accepted;
}

void Integrator::accept(Mask lanes, const StepCoefficients& step) {
  PerOrder errors = history_.append(lanes, step, increment_, change_, weights_);
  for (Real& error : errors) error *= inverse_norm_size_;
  if (quadrature_ != nullptr)
    std::ranges::transform(errors, quadrature_->accept(lanes, step, newton_), errors.begin(),
                           std::plus());
  for (std::size_t q = 1; q < order_slots; ++q)
    errors[q] *= square(control_.error_share(step.spans.inverse[q]));
  const bool refresh_at_hand = settings_.alone || between_windows();
  const Real most_growth = refresh_at_hand
                               ? Real(std::numeric_limits<double>::max())
                               : most_gamma_ratio * newton_.factored_gamma() / step.gamma;
  running_ = running_ & !(lanes & control_.on_last_step());
  quiet_ = quiet_ & !lanes;
  stepped_ = stepped_ | lanes;
  last_order_ = select(lanes, control_.order(), last_order_);
  control_.accept(lanes, errors, most_growth);
}

void Integrator::stop_hopeless() {
  const Real failures = counters_.rejections + counters_.newton_failures;
  const Mask struggling = failures > failures_forgiven + failures_per_step * counters_.steps +
                                         failures_per_kink * counters_.kinks;
  stop(running_ & (control_.stuck() | (struggling & gives_up_)), Status::step_failed);
  stop(running_ & (counters_.steps + failures >= max_steps_), Status::too_many_steps);
}

// Once for each window in which a lane has stepped, also if it has ended since.
void Integrator::check_growth(Mask lanes) {
  lanes = lanes & stepped_;
  stepped_ = stepped_ & !lanes;
  Mask found = no_lanes();
  if (any(lanes & ignores_traces_))
    found = growth_.find(lanes & ignores_traces_, history_, tolerances_.absolute, time(), newton_);
  if (any(lanes & follows_traces_))
    found =
        found | seeds_.find_return(lanes & follows_traces_, history_, tolerances_, time(), newton_);
  if (any(found)) stop(found, Status::step_failed);
}

}  // namespace kindling::KINDLING_ISA
