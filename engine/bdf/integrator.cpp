#include "bdf/integrator.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "bdf/tuning.hpp"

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
      norm_(system.state_size()),
      traces_(system.state_size()),
      kinks_(system, newton_, history_),
      y_(zeros(system.state_size())),
      increment_(y_),
      correction_(y_),
      z_(y_),
      f_(y_),
      derivative_(y_),
      term_(y_),
      old_change_(y_),
      positive_change_(y_) {}

void Integrator::admit(std::size_t lane, std::span<const double> y, const Attempt& attempt) {
  const Policy& policy = *attempt.policy;
  history_.move_to(lane, y);
  if (quadrature_ != nullptr) quadrature_->reset(lane);
  control_.reset(lane, attempt.duration);
  control_.set_stop(lane, system_.begin_piece(lane, 0, attempt.duration));
  newton_.reset(lane, policy.pivots || attempt.asks_for_klu);
  convergence_.reset(lane, policy);
  norm_.reset(lane, attempt);
  traces_.reset(lane, attempt);
  set_lane(max_steps_, lane, attempt.max_steps);
  set_lane(drop_share_, lane, policy.drop_share);
  set_lane(assumes_contraction_, lane, policy.assumes_contraction);
  set_lane(may_be_quiet_, lane, policy.wants_only_end && attempt.is_autonomous);
  set_lane(can_retry_, lane, policy.next != nullptr);
  set_lane(traces_matter_, lane, false);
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
  check_traces(stepped_);
}

void Integrator::finish(Mask lanes) {
  running_ = running_ & !lanes;
  check_traces(lanes);
  if (!any(running_)) stop(no_lanes(), Status::ok);
}

LaneReport Integrator::report(std::size_t lane) const {
  return {.status = statuses_[lane],
          .time = control_.time(lane),
          .last_step = get_lane(history_.spans().length[0], lane),
          .order = static_cast<int>(get_lane(last_order_, lane)),
          .steps = count_in(counters_.steps, lane),
          .rejections = count_in(counters_.rejections, lane),
          .newton_failures = count_in(counters_.newton_failures, lane),
          .rhs = count_in(counters_.rhs, lane),
          .jacobians = count_in(counters_.jacobians, lane),
          .kinks = count_in(counters_.kinks, lane),
          .traces_matter = any(traces_matter_ & only_lane(lane)),
          .pivoted = count_in(counters_.pivoted, lane) > 0};
}

void Integrator::state(std::size_t lane, std::span<double> y) const {
  for (std::size_t i = 0; i < y_.size(); ++i) y[i] = history_.value(i, lane);
}

void Integrator::interpolate(Real time, Span y) const {
  history_.interpolate(time - control_.time(), last_order_, y);
}

void Integrator::interpolate(std::size_t lane, double time, Span y) const {
  history_.interpolate(time - control_.time(lane), last_order_, y);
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
  if (any(entering_)) history_.clear(entering_);
  rounds_left_ = (refreshing ? settings_.window() : rounds_left_) - 1;
  if (const Mask arrived = running_ & control_.at_stop(); any(arrived)) pass_breakpoints(arrived);
  const StepCoefficients step = coefficients();
  if (refreshing) {
    waiting_ = no_lanes();
  } else {
    const Real ratio = step.gamma / newton_.factored_gamma();
    waiting_ = waiting_ | (ratio < least_gamma_ratio);
    if (settings_.kind == BdfSettings::alone) waiting_ = waiting_ | (ratio > most_gamma_ratio);
  }
  Mask accepted = no_lanes();
  if (any(running_ & !waiting_)) {
    accepted = try_steps(step, refreshing);
  } else {
    rounds_left_ = 0;
  }
  stop_hopeless();
  if (between_windows()) check_traces(stepped_);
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
  norm_.set_time(time, control_.duration(),
                 traces_.find_exempt(control_.step(), control_.time(), control_.piece_length()));
  lap(clock_, Phase::step_control);
  if constexpr (is_float) {
    const std::size_t i = system_.most_sensitive();
    system_.set_low_part(((history_[i][0] - y_[i]) + increment_[i]) + history_.low_part(i));
  }
  system_.evaluate(time, y_, f_);
  lap(clock_, Phase::rates);
  if (clock_ != nullptr) clock_->count_round(lane_count);
  counters_.rhs += ones_where(running_ & !waiting_);
  Mask checked = no_lanes();
  if (refreshing) {
    finish_inert();
    if (!any(running_)) return no_lanes();
    if (settings_.kind != BdfSettings::linear) checked = prepare_check(step.gamma, active);
    refresh(time, step.gamma);
    // The evaluation at a quiet lane's start is also that at its prediction.
    if (any(quiet_)) step = coefficients();
    active = (active | quiet_) & running_ & !waiting_;
  }
  if (!any(active)) return no_lanes();
  return decide(step, correct(step.gamma, active, checked & active), active);
}

// A copy at each call might fuse other products, and a lane's bits would depend on which one ran.
[[gnu::noinline]] StepCoefficients Integrator::coefficients() const {
  return step_coefficients(history_.spans(), control_.step(), control_.order(),
                           select(quiet_, 0.0, ndf_coefficient));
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
  for (std::size_t i = norm_.tolerances.differential; i < y_.size(); ++i) {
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
Mask Integrator::prepare_check(Real gamma, Mask active) {
  const Real ratio = gamma / newton_.factored_gamma();
  const Mask checked = active & (ratio > least_gamma_ratio) & (ratio < most_gamma_ratio);
  if (!any(checked)) return checked;
  const ConstSpan change = newton_.correction(gamma, y_, f_, z_, checked);
  std::copy_n(change.begin(), old_change_.size(), old_change_.begin());
  lap(clock_, Phase::solves);
  return checked;
}

void Integrator::refresh(Real time, Real gamma) {
  const Real inverse_gamma = 1.0 / gamma;
  for (std::size_t i = 0; i < y_.size(); ++i) {
    derivative_[i] = select(entering_, f_[i], z_[i] * inverse_gamma);
  }
  Linearisation at{time, control_.duration(), y_, f_, derivative_};
  at.diagonal = system_.linearise(at, norm_.tolerances);
  if (quadrature_ != nullptr) quadrature_->integrand().note_jacobian();
  traces_.tighten(at, norm_.rtol(), norm_.tolerances);
  traces_.note(at, history_, norm_.tolerances.absolute);
  norm_.update(at);

  Real trend = clamp(gamma / gamma_at_refresh_, 1 / most_gamma_trend, most_gamma_trend);
  if (any(entering_)) {
    find_quiet(at.diagonal);
    start(entering_ & !quiet_);
    gamma = select(entering_, coefficients().gamma, gamma);
  }
  trend = select(entering_ | quiet_, 1.0, trend);
  gamma_at_refresh_ = gamma;
  lap(clock_, Phase::jacobian);
  factor(settings_.kind == BdfSettings::linear ? gamma : gamma * trend);
  convergence_.on_new_jacobian();
  fresh_jacobian_ = !entering_;
  entering_ = no_lanes();
  control_.limit_step(traces_.longest_step(control_.time() + control_.step(), control_.duration(),
                                           settings_.window()));
}

// A step beyond a growing mode's own time would damp that mode, and one whose pivots have cancelled
// would lose the slow modes. A lane that took shortcuts may have done either already.
void Integrator::factor(Real gamma) {
  const Accuracy accuracy{y_, norm_.weights(), rtol_scale * norm_.rtol(), drop_share_};
  system_.find_drop_tolerance(accuracy, newton_.drop_tolerance());
  if (system_.newton_pattern().drops_entries(lane_kind))
    traces_.keep_couplings(accuracy, newton_.drop_tolerance());
  const Pivots pivots = newton_.factor(gamma, running_, traces_.seeds());
  counters_.pivoted += ones_where(newton_.pivoted());
  counters_.jacobians += ones_where(running_);
  lap(clock_, Phase::lu);
  if (clock_ != nullptr) clock_->count(newton_.work());
  if (settings_.kind == BdfSettings::alone) return;

  const Mask misled = traces_.find_damped(pivots) | (assumes_contraction_ & pivots.cancelled);
  // In float, a seed that seems to be zero may have underflowed.
  const Mask doubtful = is_float ? pivots.negative_without_seed | !pivots.sound : no_lanes();
  traces_matter_ =
      traces_matter_ | (traces_.find_damped(pivots) & pivots.sound & !pivots.cancelled);
  stop(running_ & (misled | doubtful), Status::step_failed);
  waiting_ = running_ & (pivots.odd_negative | pivots.cancelled);
  control_.shrink(waiting_);
  repeating_ = repeating_ & !waiting_;
  counters_.rejections += ones_where(waiting_);
}

// A problem in which no component moves beside its own size, however small that is, has nothing
// that could grow. It ends as it is, and a group of them needs no Jacobian.
void Integrator::finish_inert() {
  Mask inert = quadrature_ == nullptr ? entering_ & may_be_quiet_ : no_lanes();
  const Real span = control_.duration() * (1 / inert_change);
  for (std::size_t i = 0; any(inert) && i < y_.size(); ++i)
    inert = inert & (abs(f_[i]) * span <= abs(y_[i]));
  if (!any(inert)) return;
  control_.skip_to_stop(inert);
  entering_ = entering_ & !inert;
  stop(inert, Status::ok);
}

// The change over the span, with each component damped by its own decay, is within the tolerance.
// Those without a diagonal follow the others, and the step's own test sees them.
void Integrator::find_quiet(ConstSpan diagonal) {
  if (!any(entering_ & may_be_quiet_)) return;
  const Real rate = 1.0 / control_.duration();
  for (std::size_t i = 0; i < diagonal.size(); ++i)
    term_[i] = f_[i] * rough_reciprocal(rate + abs(diagonal[i]));
  const Real change = norm_.of(ConstSpan(term_).first(diagonal.size()));
  const Mask lanes = entering_ & may_be_quiet_ & (change < quiet_change);
  control_.take_whole_span(lanes);
  quiet_ = quiet_ | lanes;
}

// Gives the lanes a history from their Taylor series, and a first step.
void Integrator::start(Mask lanes) {
  if (!any(lanes)) return;
  system_.differentiate(1, f_, derivative_);
  Real log2_scales(0.0);
  int terms = 0;
  do {
    ++terms;
    // Each term gains a factor of time that leaves it near one tolerance, and so within range.
    const Real scale = min(terms / norm_.largest(derivative_), control_.duration());
    log2_scales += log2(scale);
    if (quadrature_ != nullptr) quadrature_->start(lanes, terms, term_, scale);
    const Real factor = scale / terms;
    for (std::size_t i = 0; i < term_.size(); ++i) term_[i] = factor * derivative_[i];
    history_.set_taylor_term(lanes, terms, term_, scale);
  } while (terms < most_taylor_terms && system_.differentiate(terms + 1, term_, derivative_));
  control_.start(lanes, terms, norm_.of(term_), exp2(log2_scales / terms));
  control_.aim_at_stop(lanes, rounds_left_);
}

Integrator::Norms Integrator::correct(Real gamma, Mask active, Mask checked) {
  change_ = keep_positive(newton_.correction(gamma, y_, f_, z_, active).first(y_.size()));
  lap(clock_, Phase::solves);
  const Real change = norm_.of_squares(norm_.weigh(y_, change_));
  Real correction = change;
  if (any(repeating_)) {
    for (std::size_t i = 0; i < y_.size(); ++i) correction_[i] += change_[i];
    correction = select(repeating_, norm_.of(correction_), change);
  }
  if (any(checked)) {
    // Corrections this far below the tolerance may be all rounding.
    constexpr double negligible = 1e-3;
    for (std::size_t i = 0; i < y_.size(); ++i) old_change_[i] -= change_[i];
    convergence_.on_check(checked, norm_.of(old_change_) / (change + negligible));
  }
  return {change, without_algebraic(correction)};
}

// An algebraic component that is a little below zero could leave its equation without a root.
ConstSpan Integrator::keep_positive(ConstSpan change) {
  if (norm_.tolerances.differential == y_.size()) return change;
  std::copy_n(change.begin(), y_.size(), positive_change_.begin());
  for (std::size_t i = norm_.tolerances.differential; i < y_.size(); ++i)
    positive_change_[i] =
        select(y_[i] + change[i] < 0.0, (least_algebraic_share - 1) * y_[i], change[i]);
  return positive_change_;
}

// An algebraic component may jump, or magnify the noise of a trace, which no shorter step cures.
// Its errors do not last, so in short steps it need only converge.
Real Integrator::without_algebraic(Real correction) {
  const std::size_t differential = norm_.tolerances.differential;
  if (differential == y_.size()) return correction;
  const Mask spared = control_.is_too_short_for_algebraic();
  for (Real& weight : norm_.weights().subspan(differential)) weight = select(spared, 0.0, weight);
  return select(spared, norm_.of(any(repeating_) ? ConstSpan(correction_) : change_), correction);
}

Mask Integrator::decide(const StepCoefficients& step, const Norms& norms, Mask active) {
  // No new matrix follows the last step to check its contraction, so that step assumes none.
  const Real change = settings_.kind == BdfSettings::linear ? 0.0 * norms.change : norms.change;
  const auto newton = convergence_.judge(change, control_.on_last_step(), repeating_, active);
  const Mask failed = newton.failed | (active & newton_.outdated()) |
                      newton_.misled(active, step.gamma, norm_.weights());
  const Real of_integrals = quadrature_ != nullptr ? quadrature_->try_step(step, newton_) : 0.0;
  const Real error = select(of_integrals > norms.correction, of_integrals, norms.correction) *
                     control_.error_share(at_order(step.spans.inverse, control_.order()));
  const Mask small = error <= 1.0;
  const Mask accepted = newton.converged & small & !failed;
  const Mask spoilt = accepted & newton_.beyond_precision();
  const Mask rejected = active & !(small | failed);
  const bool had_corrections = any(repeating_);
  repeating_ = active & small & !(newton.converged | failed);
  if (any(repeating_) && !had_corrections)
    std::copy_n(change_.begin(), y_.size(), correction_.begin());

  if (any(rejected)) control_.reject(rejected, error);
  if (any(failed)) {
    // An old Jacobian is the likelier fault. With a fresh one it is the step.
    control_.shrink(failed & fresh_jacobian_);
    waiting_ = waiting_ | failed;
  }
  fresh_jacobian_ = fresh_jacobian_ & !accepted;
  if (any(accepted)) accept(accepted, step);
  control_.aim_at_stop(accepted & !control_.at_stop(), rounds_left_);

  if (any(spoilt)) stop(spoilt, Status::step_failed);
  counters_.steps += ones_where(accepted);
  counters_.rejections += ones_where(rejected);
  counters_.newton_failures += ones_where(failed);
  return accepted & !spoilt;
}

void Integrator::accept(Mask lanes, const StepCoefficients& step) {
  PerOrder errors = history_.append(lanes, step, increment_, change_, norm_.weights());
  for (Real& error : errors) error = norm_.mean(error);
  if (quadrature_ != nullptr)
    std::ranges::transform(errors, quadrature_->accept(lanes, step, newton_), errors.begin(),
                           std::plus());
  for (std::size_t q = 1; q < order_slots; ++q)
    errors[q] *= square(control_.error_share(step.spans.inverse[q]));
  const bool refresh_at_hand = settings_.kind == BdfSettings::alone || between_windows();
  const Real most_growth = refresh_at_hand
                               ? Real(std::numeric_limits<Scalar>::max())
                               : most_gamma_ratio * newton_.factored_gamma() / step.gamma;
  running_ = running_ & !(lanes & control_.on_last_step());
  quiet_ = quiet_ & !lanes;
  stepped_ = stepped_ | lanes;
  last_order_ = select(lanes, control_.order(), last_order_);
  control_.accept(lanes, errors, most_growth);
}

// A sound integration fails a few times at each kink, and in under a tenth of its other steps.
void Integrator::stop_hopeless() {
  const Real failures = counters_.rejections + counters_.newton_failures;
  const Mask struggles = failures > counters_.steps + 2 * most_failures;
  stop(running_ & (control_.stuck() | (struggles & can_retry_)), Status::step_failed);
  stop(running_ & (counters_.steps + failures >= max_steps_), Status::too_many_steps);
}

// Once for each window in which a lane has stepped, also if it has ended since.
void Integrator::check_traces(Mask lanes) {
  lanes = lanes & stepped_;
  stepped_ = stepped_ & !lanes;
  const Mask failed =
      traces_.find_failures(lanes, history_, norm_.tolerances.absolute, time(), newton_);
  traces_matter_ = traces_matter_ | failed;
  if (any(failed)) stop(failed, Status::step_failed);
}

}  // namespace kindling::KINDLING_ISA
