#include "reactor/lane_reactor.hpp"

#include <algorithm>
#include <utility>

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {

LaneReactor::LaneReactor(const ReactorModel& model)
    : model_(model),
      inputs_(model),
      kinetics_(model.kinetics, model.mechanism.formulas, model.formula_plan,
                inputs_.values().all(Input::rate_multiplier), inputs_.parameters(),
                model.code[lane_kind]),
      exhaustion_(model, kinetics_.factors()),
      density_{model.kind.density},
      energy_(model, kinetics_),
      mixture_{inputs_.values(), inputs_.slopes()},
      production_rates_(zeros(model.species_count())),
      by_species_(production_rates_) {
  acts_.fill(no_lanes());
  if (!model.unknowns.temperature) return;
  mixture_.enthalpies = kinetics_.thermo().enthalpy();
  mixture_.heat_capacities = kinetics_.thermo().heat_capacity();
}

void LaneReactor::load(std::size_t lane, const CellProblem& cell) {
  inputs_.load(lane, cell);
  for_each_term([&](auto term, std::size_t k) { set_lane(acts_[k], lane, term.acts_on(cell)); });
  set_lane(reacts_, lane, cell.reacts ? cell.rate_scale : 0);
  set_lane(holds_, lane, std::ranges::any_of(cell.inputs.all(Input::held), &Signal::varies));
  set_lane(follows_temperature_, lane, cell.inputs[Input::temperature_K].varies());
  set_lane(low_K_, lane, rounding_of(cell.initial(Input::temperature_K)));
  kinetics_.start_cell(lane);
  new_cells_ = true;
}

void LaneReactor::evaluate(Real time, ConstSpan y, Span f) {
  const Block temperature = model_.unknowns.temperature;
  inputs_.set_time(time);
  mixture_.temperature_K =
      temperature ? y[temperature.first] : mixture_.inputs[Input::temperature_K];
  if (std::exchange(new_cells_, false) || temperature || any(follows_temperature_))
    kinetics_.set_temperature(mixture_.temperature_K, low_K_);
  mixture_.amounts = y.first(model_.species_count());
  mixture_.total = sum(mixture_.amounts);
  mixture_.density = density_.evaluate(mixture_);

  react(by_species(y), f);
  move_to_entries(f);
  Balance<Real> balance{f};
  for_each_term([&](auto term, std::size_t k) {
    if (any(acts_[k])) term.add(mixture_, balance);
  });
  power_W_kg_ = balance.power_W_kg;
  const ConstSpan held = mixture_.inputs.all(Input::held);
  for (std::size_t i = 0; any(holds_) && i < held.size(); ++i)
    f[i] = select(isnan(held[i]), f[i], 0.0);
  if (temperature) f[temperature.first] = energy_.evaluate(mixture_, balance);
}

ConstSpan LaneReactor::by_species(ConstSpan y) {
  if (!model_.unknowns.quasi_steady) return y.first(by_species_.size());
  for (std::size_t i = 0; i < by_species_.size(); ++i) by_species_[i] = y[model_.entries[i]];
  return by_species_;
}

void LaneReactor::move_to_entries(Span rates) const {
  for (const std::size_t i : model_.quasi_steady.species)
    rates[model_.entries[i]] = std::exchange(rates[i], 0.0);
}

void LaneReactor::react(ConstSpan y, Span f) {
  const std::size_t species = model_.species_count();
  const Real density = mixture_.density;
  const Span concentrations = kinetics_.concentrations();
  for (std::size_t i = 0; i < species; ++i) concentrations[i] = density * y[i];
  concentrations[species] = density * mixture_.total;
  exhaustion_.clip(concentrations);
  const ConstSpan held = mixture_.inputs.all(Input::held);
  for (std::size_t i = 0; any(holds_) && i < species; ++i)
    concentrations[i] = select(isnan(held[i]), concentrations[i], held[i]);
  kinetics_.production_rates(production_rates_);
  const Real volume = reacts_ / density;
  for (std::size_t i = 0; i < species; ++i) f[i] = production_rates_[i] * volume;
}

// At fixed density the kinetics' own derivatives by c and by the total concentration are those of
// dn/dt by n and by N.
void LaneReactor::jacobian(ConstSpan y, ConstSpan f, ConstSpan slope, Span values) {
  kinetics_.jacobian(values);
  if (any(reacts_ != 1.0)) {
    for (Real& value : values.first(model_.kinetics.jacobian_size())) value *= reacts_;
  }
  exhaustion_.linearise(y, f, values);
  const Block temperature = model_.unknowns.temperature;
  const Real volume = 1.0 / mixture_.density;
  const std::size_t species = model_.species_count();
  for (Real& value : values.subspan(model_.layout.temperature_column, temperature.size * species)) {
    value *= volume;
  }
  if (density_.kind != Density::given) add_expansion(by_species(y), values);
  add_terms(values);
  if (any(holds_)) clear_held(values);
  if (!temperature) return;
  const auto [log_by_temperature, log_by_total] = density_.log_slopes(mixture_);
  terms_.by_temperature += terms_.by_density * mixture_.density * log_by_temperature;
  terms_.by_total += terms_.by_density * mixture_.density * log_by_total;
  energy_.differentiate(mixture_, slope[temperature.first], slope, terms_,
                        values.subspan(model_.layout.temperature_row));
}

// No term acts on a quasi-steady species.
void LaneReactor::add_terms(Span values) {
  const std::vector<std::size_t>& steady = model_.quasi_steady.species;
  for (const std::size_t i : steady) by_species_[i] = values[i];
  terms_ = {values.first(model_.species_count())};
  for_each_term([&](auto term, std::size_t k) {
    if (any(acts_[k])) term.differentiate(mixture_, terms_);
  });
  for (const std::size_t i : steady) values[i] = by_species_[i];
}

// A held species' own unknown stands still, and nothing reads it.
void LaneReactor::clear_held(Span values) const {
  const ConstSpan held = mixture_.inputs.all(Input::held);
  const std::vector<Entry>& entries = model_.kinetics.jacobian_entries;
  for (std::size_t e = 0; e < entries.size(); ++e) {
    const auto [row, column] = entries[e];
    const Mask is_free = isnan(held[row]) & isnan(held[column < held.size() ? column : row]);
    values[e] = select(is_free, values[e], 0.0);
  }
}

void LaneReactor::apply_jacobian(ConstSpan values, ConstSpan change, Span product) {
  const std::size_t species = model_.species_count();
  const NewtonLayout& layout = model_.layout;
  const KineticsTable& table = model_.kinetics;
  const ConstSpan changes = by_species(change);
  std::ranges::copy(kinetics_.multiply_jacobian(values, changes), product.begin());
  const Real total = sum(change.first(species));
  for (std::size_t s = 0, e = table.first_by_sum; s < table.sums.size(); ++s) {
    const Real of_sum = weighted_sum(table.sums[s].members, changes);
    for (; e < layout.total_column && table.jacobian_entries[e].column == species + s; ++e) {
      product[table.jacobian_entries[e].row] += values[e] * of_sum;
    }
  }
  const Block T = model_.unknowns.temperature;
  for (std::size_t i = 0; model_.unknowns.total && i < species; ++i) {
    product[i] += values[layout.total_column + i] * total;
    if (T) product[i] += values[layout.temperature_column + i] * change[T.first];
  }
  move_to_entries(product);
  if (!T) return;
  const ConstSpan row = values.subspan(layout.temperature_row);
  product[T.first] = row[species] * change[T.first] + row[species + 1] * total +
                     dot(row.first(species), change) - dot(energy_.cooling(), product);
}

// At a given pressure the total concentration is P / RT whatever N is, and N and T act through the
// density instead: rho d(dn/dt)/d(rho) = J n - w / rho.
void LaneReactor::add_expansion(ConstSpan y, Span values) {
  const ConstSpan product = kinetics_.multiply_jacobian(values, y);
  const auto [log_by_temperature, log_by_total] = density_.log_slopes(mixture_);
  const Real volume = reacts_ / mixture_.density;
  Real* const by_total = &values[model_.layout.total_column];
  Real* const by_temperature = &values[model_.layout.temperature_column];
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const Real compression = product[i] - production_rates_[i] * volume;
    if (model_.unknowns.temperature)
      by_temperature[i] += (compression + by_total[i] * mixture_.total) * log_by_temperature;
    by_total[i] = compression * log_by_total;
  }
}

}  // namespace kindling::KINDLING_ISA
