#include "reactor/adjoint_system.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The sums take many species' errors, so each one's own tolerance is a share of the accuracy.
constexpr double absolute_share = 0.1;
// df/dt is a difference over this share of the time between two kinks. That leaves it five digits
// even where a rate grows by e^20 between them, and is well above the rounding of the sun's angle.
constexpr double probe_share = 1e-6;
// An error of the product grows as fast as f falls, and f follows T to the power E / RT. So it is
// removed this many times as fast as the state changes.
constexpr double restoring_speed = 50;

double probe_of(const Path::Reach& reach) { return probe_share * (reach.last_s - reach.first_s); }

bool has_varying_input(const CellProblem& interval) {
  return !interval.series.empty() || interval.inputs[Input::pressure_Pa].varies();
}

}  // namespace

AdjointSystem::AdjointSystem(const ReactorModel& model)
    : model_(model),
      sums_(model.kinetics),
      forward_(model),
      floors_(zeros(model.state_size())),
      y_(floors_),
      slope_(y_),
      f_(y_),
      f_by_time_(y_),
      losses_(zeros(model.species_count())),
      lambda_(y_),
      mu_(y_),
      product_(zeros(model.newton.size())),
      weights_(zeros(model.kinetics.channels.size())),
      changes_(zeros(model.species_count() + 1)),
      channels_(weights_),
      scratch_(y_),
      lane_y_(y_.size()),
      lane_slope_(y_.size()) {}

void AdjointSystem::load(std::size_t lane, const Stretch& stretch) {
  const CellProblem& interval = stretch.interval;
  forward_.load(lane, interval);
  const Signal& pressure = interval.inputs[Input::pressure_Pa];
  lanes_[lane] = {.path = &stretch.path,
                  .from_s = stretch.from_s,
                  .to_s = stretch.to_s,
                  .reach = {.break_s = stretch.from_s},
                  .first_pressure_Pa = pressure.series != nullptr ? 0 : pressure.value};
  set_lane(accuracy_, lane, absolute_share * stretch.accuracy);
  set_lane(follows_time_, lane, model_.formula_plan.follows_clock() || has_varying_input(interval));
  set_lane(holds_product_, lane, stretch.product.has_value());
  set_lane(first_product_, lane, stretch.product.value_or(0));
  set_lane(settled_s_, lane, stretch.settled_s);
  for (Real* sum : {&jumps_, &timed_jumps_, &slope_miss_, &squared_moves_}) set_lane(*sum, lane, 0);
  for (std::size_t i = 0; i < floors_.size(); ++i)
    set_lane(floors_[i], lane, model_.atol_at(i, interval) / interval.rtol);
}

Breakpoint AdjointSystem::begin_piece(std::size_t lane, double back_s, double end) {
  Lane& own = lanes_[lane];
  Path::Reach& reach = own.reach;
  do {
    reach = own.path->reach_from(reach.break_s);
  } while (reach.break_s > own.to_s && own.from_s - reach.break_s <= back_s);
  const double settled_s = get_lane(settled_s_, lane);
  const double stop_s = own.from_s - settled_s > back_s ? std::max(own.to_s, settled_s) : own.to_s;
  if (reach.break_s < stop_s) reach = {stop_s, reach.first_s, reach.last_s, false};
  return {std::min(own.from_s - reach.break_s, end), reach.ends_at_kink};
}

// The inputs are always taken up at the same time of a piece, so that their rounding does not
// depend on how often other lanes have asked for an evaluation.
void AdjointSystem::enter(std::size_t lane, const Path::Reach& reach) {
  forward_.reactor().inputs().begin_piece(lane, reach.first_s + probe_of(reach), HUGE_VAL);
}

void AdjointSystem::move_to(Real back_s) {
  Real probe_s(0.0);
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    const Lane& own = lanes_[lane];
    if (own.path == nullptr) continue;
    const auto [break_s, first_s, last_s, ends_at_kink] = own.reach;
    const double time_s = std::min(std::max(own.from_s - get_lane(back_s, lane), break_s), last_s);
    enter(lane, own.reach);
    own.path->at(std::max(time_s, std::nextafter(first_s, last_s)), lane_y_, lane_slope_);
    set_lane(time_s_, lane, time_s);
    set_lane(probe_s, lane,
             std::copysign(probe_of(own.reach), std::midpoint(first_s, last_s) - time_s));
    set_lane(y_, lane, lane_y_);
    set_lane(slope_, lane, lane_slope_);
    set_lane(density_share_, lane, own.first_pressure_Pa);
  }
  const Real nearby_s = time_s_ + probe_s;
  const Mask has_probe = follows_time_ & (nearby_s != time_s_);
  if (any(has_probe)) forward_.evaluate(nearby_s, y_, f_by_time_);
  forward_.evaluate(time_s_, y_, f_);
  const Real inverse = 1.0 / (nearby_s - time_s_);
  for (std::size_t i = 0; i < f_.size(); ++i)
    f_by_time_[i] = select(has_probe, (f_by_time_[i] - f_[i]) * inverse, 0.0);
  density_share_ = model_.kind.density == Density::given
                       ? 1.0
                       : density_share_ / forward_.reactor().mixture().inputs[Input::pressure_Pa];
  jacobian_ = forward_.jacobian(y_, f_, slope_);
  std::copy_n(jacobian_.begin(), losses_.size(), losses_.begin());
}

// Of the changes that give the due product, this is the least beside lambda's tolerances. It is
// along the path's slope, since f magnifies the errors of stiff species. Their sum in lambda . f is
// small, but for the moment after a jump, and steps that short restore next to nothing.
void AdjointSystem::hold_product(Mask lanes, Mask at_kink, Real step, Real drift, Span lambda) {
  Real squared_speed(0.0);
  Real squared_size(0.0);
  for (std::size_t i = 0; i < lambda.size(); ++i) {
    const Real inverse = 1.0 / (abs(y_[i]) + floors_[i]);
    const Real scale = abs(lambda[i]) + absolute_share * inverse;
    squared_speed += square(slope_[i] * inverse);
    squared_size += square(slope_[i] * scale);
    scratch_[i] = slope_[i] * scale * scale;
  }
  const Real miss = first_product_ + jumps_ + drift - dot(lambda, f_);
  const Mask settles = lanes & (time_s_ >= settled_s_);
  change_product(settles, -miss);
  slope_miss_ += select(settles, miss * settled_s_, 0.0);
  // The jumps at a kink would magnify a change that the stiff modes have not yet absorbed.
  const Mask moves =
      lanes & holds_product_ & !(settles | at_kink) & (squared_speed > 0.0) & (squared_size > 0.0);
  const Real change = min(restoring_speed * step * sqrt(squared_speed), 1.0) * miss;
  squared_moves_ += select(moves, square(change) / squared_size, 0.0);
  const Real factor = change / squared_size;
  for (std::size_t i = 0; i < lambda.size(); ++i)
    lambda[i] += select(moves, factor * scratch_[i], 0.0);
}

Mask AdjointSystem::find_kinks(Mask lanes, Real back_s) const {
  Mask at_kink = no_lanes();
  for_each_lane(lanes, [&](std::size_t lane) {
    const Lane& own = lanes_[lane];
    set_lane(at_kink, lane,
             own.reach.ends_at_kink && get_lane(back_s, lane) >= own.from_s - own.reach.break_s);
  });
  return at_kink;
}

void AdjointSystem::pass_kinks(Mask at_kink, ConstSpan lambda) {
  if (!any(at_kink)) return;
  for_each_lane(at_kink, [&](std::size_t lane) {
    enter(lane, lanes_[lane].path->reach_from(lanes_[lane].reach.break_s));
  });
  forward_.evaluate(time_s_, y_, scratch_);
  const Real jump =
      sum_of(f_.size(), [&](std::size_t i) { return lambda[i] * (scratch_[i] - f_[i]); });
  change_product(at_kink, jump);
}

void AdjointSystem::change_product(Mask lanes, Real change) {
  jumps_ += select(lanes, change, 0.0);
  timed_jumps_ += select(lanes, change * time_s_, 0.0);
}

void AdjointSystem::add_corrections(std::size_t lane, std::span<double> sums) const {
  sums[sums_.product] += get_lane(jumps_, lane);
  sums[sums_.time_miss] -= get_lane(timed_jumps_, lane);
  sums[sums_.slope_miss] += get_lane(slope_miss_, lane);
  sums[sums_.squared_moves] += get_lane(squared_moves_, lane);
}

void AdjointSystem::find_mu(ConstSpan lambda) {
  if (lambda.data() != mu_.data()) std::ranges::copy(lambda, mu_.begin());
  const Block T = model_.unknowns.temperature;
  const ConstSpan cooling = forward_.reactor().energy().cooling();
  for (std::size_t i = 0; T && i < cooling.size(); ++i) mu_[i] -= cooling[i] * mu_[T.first];
}

void AdjointSystem::multiply_transposed(ConstSpan lambda, Span product) {
  find_mu(lambda);
  std::ranges::fill(product_, Real(0.0));
  const std::vector<Entry>& entries = model_.newton.sparsity.entries;
  for (std::size_t e = 0; e < model_.layout.total_row; ++e)
    product_[entries[e].column] += jacobian_[e] * mu_[entries[e].row];
  const Unknowns& unknowns = model_.unknowns;
  for (std::size_t i = 0; unknowns.total && i < model_.species_count(); ++i)
    product_[i] += product_[unknowns.total.first];
  for (std::size_t s = 0; s < unknowns.sums.size; ++s) {
    for (const auto& [member, weight] : model_.kinetics.sums[s].members)
      product_[member] += weight * product_[unknowns.sums.first + s];
  }
  std::copy_n(product_.begin(), product.size(), product.begin());
}

void AdjointSystem::evaluate(Real back_s, ConstSpan lambda, Span f) {
  move_to(back_s);
  std::ranges::copy(lambda, lambda_.begin());
  multiply_transposed(lambda, f);
}

// An error in lambda_i changes ln(result) by that times y_i.
ConstSpan AdjointSystem::linearise(const Linearisation& /*at*/, Tolerances& tolerances) {
  constexpr double least_amount = 1e-100;
  for (std::size_t i = 0; i < y_.size(); ++i)
    tolerances.absolute[i] = accuracy_ / (abs(y_[i]) + least_amount);
  return {};
}

bool AdjointSystem::differentiate(int k, ConstSpan previous, Span next) {
  k == 1 ? void(std::ranges::copy(previous, next.begin())) : multiply_transposed(previous, next);
  return true;
}

// By these tolerances, an entry goes if its flux in a step is a tiny share of the species it feeds.
void AdjointSystem::find_drop_tolerance(const Accuracy& accuracy, DropTolerance& drop) {
  constexpr double share = 1e-5;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    drop.rows[i] = share * accuracy.drop_share / accuracy.weights[i];
    drop.columns[i] = accuracy.weights[i];
  }
}

void AdjointSystem::residual(Real gamma, ConstSpan lambda, ConstSpan f, ConstSpan z, Span out) {
  for (std::size_t i = 0; i < out.size(); ++i)
    out[i] = i < lambda.size() ? gamma * f[i] - z[i] : Real(0.0);
}

void AdjointSystem::recover(Span solution) const {
  const Block T = model_.unknowns.temperature;
  const ConstSpan cooling = forward_.reactor().energy().cooling();
  for (std::size_t i = 0; T && i < cooling.size(); ++i)
    solution[i] += cooling[i] * solution[T.first];
}

void AdjointSystem::apply_mass(ConstSpan x, Span out) {
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = i < y_.size() ? x[i] : Real(0.0);
}

void AdjointSystem::sample(double share, ConstSpan change, Span out) {
  for (std::size_t i = 0; i < mu_.size(); ++i) mu_[i] = share * lambda_[i] + change[i];
  // By parts, the due product's integral is that of t times its changes.
  out[sums_.product] = -dot(mu_, f_by_time_);
  out[sums_.time_miss] = dot(mu_, f_) - time_s_ * out[sums_.product];
  out[sums_.squared_moves] = out[sums_.slope_miss] = 0.0;
  find_mu(mu_);
  multiply(model_.adjoint->yields, mu_, weights_);
  LaneReactor& reactor = forward_.reactor();
  const Real volume = reactor.reacts() / reactor.density();
  for (Real& weight : weights_) weight *= volume;

  const Span rates = out.first(sums_.by_density);
  std::ranges::copy(reactor.kinetics().net_rates(), rates.begin());
  reactor.kinetics().split_pairs(1.0, rates);
  for (std::size_t c = 0; c < weights_.size(); ++c) rates[c] *= weights_[c];
  const std::vector<Index>& pairs = model_.kinetics.pairs;
  for (std::size_t k = 0; k < pairs.size(); ++k) rates[weights_.size() + k] *= -weights_[pairs[k]];

  Real turnover(0.0);
  for (std::size_t i = 0; i < losses_.size(); ++i) turnover += abs(mu_[i] * losses_[i] * y_[i]);
  out[sums_.rounding] = share * std::numeric_limits<double>::epsilon() * turnover;
  differentiate_by_conditions(out);
}

void AdjointSystem::differentiate_by_conditions(Span out) {
  LaneReactor& reactor = forward_.reactor();
  const Mixture<Real>& mixture = reactor.mixture();
  const Block T = model_.unknowns.temperature;
  const Real by_power = T ? mu_[T.first] * reactor.energy().heating_by(1.0) : Real(0.0);
  const Real flow = 1.0 / mixture.inputs[Input::residence_time_s];
  const ConstSpan background = mixture.inputs.all(Input::background);
  out[sums_.by_inflow_enthalpy] = flow * by_power;
  for (std::size_t i = 0; i < background.size(); ++i)
    out[sums_.by_inflow + i] = select(isnan(background[i]), flow * mu_[i], 0.0);
  out[sums_.by_density] = out[sums_.by_temperature] = 0.0;
  if (!model_.kind.is_gas) return;

  LaneKinetics& kinetics = reactor.kinetics();
  std::ranges::copy(kinetics.concentrations(), changes_.begin());
  kinetics.change_net_rates(changes_, 0.0, channels_);
  const Real by_density = dot(weights_, channels_) - dot(weights_, kinetics.net_rates()) +
                          by_power * reactor.term_slopes().by_density * mixture.density;
  out[sums_.by_density] = by_density * density_share_;
  if (T) return;
  std::ranges::fill(changes_, Real(0.0));
  kinetics.change_net_rates(changes_, 1.0, channels_);
  out[sums_.by_temperature] =
      dot(weights_, channels_) +
      by_density * DensityClosure{model_.kind.density}.log_slopes(mixture).first;
}

}  // namespace kindling::KINDLING_ISA
