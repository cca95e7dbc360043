#include "reactor/lane_reactor.hpp"

#include <limits>
#include <utility>

#include "linalg/sparse_product.hpp"
#include "mechanism/constants.hpp"
#include "reactor/sunlight.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Row i of the species' own block, times x.
KINDLING_INLINE Real species_row_times(const KineticsTable& table, const Real* values,
                                       std::size_t i, const Real* x) {
  return -subtract_row(-values[i] * x[i], table.off_diagonal, values + table.species_count, i, x);
}

}  // namespace

LaneReactor::LaneReactor(const ReactorModel& model)
    : model_(model),
      kinetics_(model.kinetics, model.mechanism.formulas, model.formula_plan),
      exhaustion_(model, kinetics_.factors()),
      sources_(zeros(model.species_count())),
      cooling_(sources_) {}

void LaneReactor::load(std::size_t lane, const CellProblem& cell) {
  set_lane(start_s_, lane, cell.start_s);
  set_lane(fixed_temperature_K_, lane, cell.temperature_K);
  set_lane(pressure_Pa_, lane, cell.pressure_Pa);
  set_lane(density_, lane, cell.density_kg_m3);
  set_lane(pressure_rate_Pa_s_, lane, cell.pressure_rate_Pa_s);
  set_lane(energy_source_W_kg_, lane, cell.energy_source_W_kg);
  set_lane(reacts_, lane, cell.reacts ? 1 : 0);
  set_lane(sources_, lane, cell.sources);
  set_lane(kinetics_.multipliers(), lane, cell.multipliers);
  kinetics_.slow_down(lane, {});
  exhaustion_.load(lane, cell);
  LaneFormulas& formulas = kinetics_.formulas();
  formulas.invalidate();
  for (std::size_t p = 0; p < cell.parameters.size(); ++p) {
    set_lane(formulas.parameter(p), lane, cell.parameters[p]);
  }
  new_cells_ = true;
}

// (h - u) / RT and (cp - cv) / R, where the energy balance is in u and cv.
double LaneReactor::expansion_work() const {
  return model_.reactor == Reactor::constant_volume ? 1 : 0;
}

void LaneReactor::evaluate(Real time, ConstSpan y, Span f) {
  const std::size_t species = model_.species_count();
  const bool adiabatic = model_.is_adiabatic();
  const Real T = adiabatic ? y[species] : fixed_temperature_K_;
  if (std::exchange(new_cells_, false) || adiabatic) kinetics_.set_temperature(T);
  follow_the_sun(time);

  Real total(0.0);
  for (std::size_t i = 0; i < species; ++i) total += y[i];
  total_ = total;
  if (model_.reactor == Reactor::constant_pressure) {
    density_ = (pressure_Pa_ + time * pressure_rate_Pa_s_) / (gas_constant_J_kmol_K * T * total);
  }
  const Real density = density_;
  const Span concentrations = kinetics_.concentrations();
  for (std::size_t i = 0; i < species; ++i) concentrations[i] = density * y[i];
  concentrations[species] = density * total;
  exhaustion_.clip(concentrations);

  kinetics_.production_rates(f);
  const Real volume = reacts_ / density;
  for (std::size_t i = 0; i < species; ++i) f[i] = f[i] * volume + sources_[i];
  if (adiabatic) heat(y, f);
}

void LaneReactor::follow_the_sun(Real time) {
  const auto& sun = model_.formula_plan.time_varying;
  if (sun) kinetics_.formulas().parameter(*sun) = lane_by_lane(start_s_ + time, sunlight);
}

void LaneReactor::heat(ConstSpan y, Span f) {
  const std::size_t species = model_.species_count();
  const ConstSpan h = kinetics_.thermo().enthalpy();
  const ConstSpan cp = kinetics_.thermo().heat_capacity();
  const double work = expansion_work();
  Real capacity(0.0);
  for (std::size_t i = 0; i < species; ++i) capacity += (cp[i] - work) * y[i];
  heat_capacity_ = capacity;
  const Real T = y[species];
  const Real inverse =
      select((T > 0.0) & (total_ > 0.0), 1.0 / capacity, std::numeric_limits<double>::quiet_NaN());
  for (std::size_t i = 0; i < species; ++i) cooling_[i] = (h[i] - work) * (T * inverse);
  heating_ = (1 / gas_constant_J_kmol_K) * inverse *
             (energy_source_W_kg_ + pressure_rate_Pa_s_ / density_);
  f[species] = heating_ - dot(cooling_, f);
}

// At fixed density the kinetics' own derivatives by c and by the total concentration are those of
// dn/dt by n and by N.
void LaneReactor::jacobian(ConstSpan y, ConstSpan f, ConstSpan slope, Span values) {
  kinetics_.jacobian(values);
  if (any(reacts_ == 0.0)) {
    for (Real& value : values.first(model_.kinetics.jacobian_size())) value *= reacts_;
  }
  exhaustion_.linearise(y, f, values);
  if (!model_.is_adiabatic()) return;
  const Real volume = 1.0 / density_;
  for (Real& value : values.subspan(model_.layout.temperature_column, model_.species_count())) {
    value *= volume;
  }
  if (model_.reactor == Reactor::constant_pressure) add_expansion(y, f, values);
  temperature_row(y, slope, values);
}

void LaneReactor::apply_jacobian(ConstSpan values, ConstSpan change, Span product) const {
  const std::size_t species = model_.species_count();
  const NewtonLayout& layout = model_.layout;
  Real total(0.0);
  for (std::size_t i = 0; i < species; ++i) {
    product[i] = species_row_times(model_.kinetics, values.data(), i, change.data());
    total += change[i];
  }
  const KineticsTable& table = model_.kinetics;
  for (std::size_t s = 0, e = table.first_by_sum(); s < table.sums.size(); ++s) {
    Real sum(0.0);
    for (const auto& [member, weight] : table.sums[s].members) sum += weight * change[member];
    for (; e < layout.total_column && table.jacobian_entries[e].column == species + s; ++e) {
      product[table.jacobian_entries[e].row] += values[e] * sum;
    }
  }
  if (!model_.is_gas()) return;
  for (std::size_t i = 0; i < species; ++i) product[i] += values[layout.total_column + i] * total;
  if (!model_.is_adiabatic()) return;
  const ConstSpan row = values.subspan(layout.temperature_row);
  const Real warming = change[species];
  Real sum = row[species] * warming + row[species + 1] * total;
  for (std::size_t i = 0; i < species; ++i) {
    product[i] += values[layout.temperature_column + i] * warming;
    sum += row[i] * change[i];
  }
  product[species] = sum - dot(cooling_, product);
}

// At constant pressure the total concentration is P / RT whatever N is, and N and T act through
// the density instead: rho d(dn/dt)/d(rho) = J n - w / rho.
void LaneReactor::add_expansion(ConstSpan y, ConstSpan f, Span values) {
  const std::size_t species = model_.species_count();
  const Real inverse_total = 1.0 / total_;
  const Real inverse_T = kinetics_.temperature().inverse;
  Real* const by_total = &values[model_.layout.total_column];
  Real* const by_temperature = &values[model_.layout.temperature_column];
  for (std::size_t i = 0; i < species; ++i) {
    const Real compression =
        species_row_times(model_.kinetics, values.data(), i, y.data()) - (f[i] - sources_[i]);
    by_temperature[i] -= (compression + by_total[i] * total_) * inverse_T;
    by_total[i] = -compression * inverse_total;
  }
}

void LaneReactor::temperature_row(ConstSpan y, ConstSpan slope, Span values) const {
  const std::size_t species = model_.species_count();
  const LaneThermo& thermo = kinetics_.thermo();
  const ConstSpan cp = thermo.heat_capacity();
  const double work = expansion_work();
  const Span row = values.subspan(model_.layout.temperature_row, species + 2);

  // First -(cp . n) / T times the row.
  const Real inverse_T = kinetics_.temperature().inverse;
  const Real warming = slope[species] * inverse_T;
  Real by_temperature = warming * thermo.heat_capacity_slope(kinetics_.temperature(), y);
  for (std::size_t i = 0; i < species; ++i) {
    row[i] = warming * (cp[i] - work);
    by_temperature += inverse_T * (cp[i] - work) * slope[i];
  }
  row[species] = by_temperature;
  row[species + 1] = 0.0;
  if (model_.reactor == Reactor::constant_pressure) {  // P' / rho grows with T and with N
    const Real compression_heat =
        inverse_T * pressure_rate_Pa_s_ / (gas_constant_J_kmol_K * density_);
    row[species] -= compression_heat * inverse_T;
    row[species + 1] -= compression_heat / total_;
  }
  const Real scale = -y[species] / heat_capacity_;
  for (Real& value : row) value *= scale;
}

}  // namespace kindling::KINDLING_ISA
