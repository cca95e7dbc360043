#include "reactor/adjoint_system.hpp"

#include <algorithm>
#include <limits>

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {

AdjointSystem::AdjointSystem(const ReactorModel& model)
    : model_(model),
      sums_(model.kinetics),
      forward_(model),
      y_(zeros(model.state_size())),
      slope_(y_),
      f_(y_),
      losses_(zeros(model.species_count())),
      lambda_(y_),
      mu_(y_),
      product_(zeros(model.newton.size())),
      weights_(zeros(model.kinetics.channels.size())),
      changes_(zeros(model.species_count() + 1)),
      channels_(weights_),
      lane_y_(y_.size()),
      lane_slope_(y_.size()) {}

void AdjointSystem::load(std::size_t lane, const CellProblem& leg, const Path& path, double from_s,
                         double accuracy) {
  forward_.load(lane, leg, {leg.rtol, leg.atol});
  const Signal& pressure = leg.inputs[Input::pressure_Pa];
  lanes_[lane] = {&path, from_s, from_s, pressure.series != nullptr ? 0 : pressure.value};
  set_lane(accuracy_, lane, accuracy);
}

Breakpoint AdjointSystem::begin_piece(std::size_t lane, double back_s, double end) {
  Lane& own = lanes_[lane];
  const double earliest_s = std::max(own.from_s - end, 0.0);
  do {
    own.break_s = std::max(own.path->break_before(own.break_s), earliest_s);
  } while (own.break_s > earliest_s && own.from_s - own.break_s <= back_s);
  return {own.break_s > earliest_s ? std::min(own.from_s - own.break_s, end) : end};
}

void AdjointSystem::move_to(Real back_s) {
  LaneReactor& reactor = forward_.reactor();
  Real time(0.0);
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    const Lane& own = lanes_[lane];
    if (own.path == nullptr) continue;
    const double time_s = std::max(own.from_s - get_lane(back_s, lane), own.break_s);
    reactor.inputs().begin_piece(lane, std::max(std::nextafter(time_s, 0), own.break_s), time_s);
    own.path->at(time_s, lane_y_, lane_slope_);
    set_lane(time, lane, time_s);
    set_lane(y_, lane, lane_y_);
    set_lane(slope_, lane, lane_slope_);
    set_lane(density_share_, lane, own.first_pressure_Pa);
  }
  forward_.evaluate(time, y_, f_);
  density_share_ = model_.kind.density == Density::given
                       ? 1.0
                       : density_share_ / reactor.mixture().inputs[Input::pressure_Pa];
  jacobian_ = forward_.jacobian(y_, f_, slope_);
  std::copy_n(jacobian_.begin(), losses_.size(), losses_.begin());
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
void AdjointSystem::linearise(Real /*back_s*/, ConstSpan /*lambda*/, ConstSpan /*f*/,
                              ConstSpan /*slope*/, Tolerances& tolerances) {
  constexpr double least_amount = 1e-100;
  for (std::size_t i = 0; i < y_.size(); ++i)
    tolerances.absolute[i] = accuracy_ / (abs(y_[i]) + least_amount);
}

bool AdjointSystem::differentiate(int k, ConstSpan previous, Span next) {
  k == 1 ? void(std::ranges::copy(previous, next.begin())) : multiply_transposed(previous, next);
  return true;
}

// By these tolerances, an entry goes if its flux in a step is a tiny share of the species it feeds.
void AdjointSystem::find_leeway(const Accuracy& accuracy, Leeway& leeway) {
  constexpr double share = 1e-5;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    leeway.rows[i] = share * accuracy.cutoff_share / accuracy.weights[i];
    leeway.columns[i] = accuracy.weights[i];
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
  if (!model_.is_gas) return;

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
