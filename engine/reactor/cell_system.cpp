#include "reactor/cell_system.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {

CellSystem::CellSystem(const ReactorModel& model)
    : model_(model),
      reactor_(model),
      tolerances_(model),
      constraints_(model.constraints, model.state_size()),
      // The kinetics always writes its two full columns, wanted or not.
      values_(zeros(model.newton.sparsity.entries.size() + 2 * model.species_count())) {}

void CellSystem::load(std::size_t lane, const CellProblem& cell) {
  reactor_.load(lane, cell);
  tolerances_.load(lane, cell);
  constraints_.load(lane, cell);
}

void CellSystem::evaluate(Real time, ConstSpan y, Span f) {
  time_ = time;
  reactor_.evaluate(time, y, f);
}

void CellSystem::linearise(Real /*time*/, ConstSpan y, ConstSpan f, Span tolerances) {
  reactor_.jacobian(y, f, values_);
  tolerances_.update(reactor_, y, f, tolerances);
  constraints_.choose(y, tolerances);
}

// The constraints hold along the ODE's own solution, so its derivatives serve with them too.
bool CellSystem::differentiate(int k, ConstSpan previous, Span next) {
  if (k == 1) {
    std::copy(previous.begin(), previous.end(), next.begin());
  } else {
    reactor_.apply_jacobian(values_, previous, next);
  }
  return true;
}

// The border's rows are not scaled by gamma, which keeps their pivots near one.
ConstSpan CellSystem::newton_matrix(Real gamma) {
  factored_gamma_ = gamma;
  const NewtonLayout& layout = model_.layout;
  const std::vector<Entry>& entries = model_.newton.sparsity.entries;
  const std::size_t species = model_.species_count();
  const ConstSpan mass = constraints_.mass();
  const Span values(values_.data(), entries.size());
  for (std::size_t e = 0; e < layout.total_row; ++e) values[e] *= -gamma * mass[entries[e].row];
  for (std::size_t i = 0; i < species; ++i) values[i] += 1.0;
  if (model_.is_adiabatic()) values[layout.temperature_row + species] += 1.0;
  if (model_.is_gas()) {
    std::fill_n(&values[layout.total_row], species, Real(-1.0));
    values[layout.total_row + species] = 1.0;
  }
  constraints_.write_border(values.subspan(layout.constraints));
  return values;
}

void CellSystem::residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) {
  const ConstSpan mass = constraints_.mass();
  for (std::size_t i = 0; i < y.size(); ++i) out[i] = mass[i] * (gamma * f[i] - z[i]);
  if (model_.is_gas()) out[y.size()] = 0.0;
  if (model_.constraints.rows == 0) return;
  constraints_.residual(gamma / factored_gamma_, time_, y, out.subspan(model_.first_constraint()));
}

void CellSystem::apply_mass(ConstSpan x, Span out) {
  const ConstSpan mass = constraints_.mass();
  for (std::size_t i = 0; i < mass.size(); ++i) out[i] = mass[i] * x[i];
  for (std::size_t i = mass.size(); i < out.size(); ++i) out[i] = 0.0;
}

}  // namespace kindling::KINDLING_ISA
