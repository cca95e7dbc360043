#include "reactor/cell_system.hpp"

#include <algorithm>

#include "reactor/drop_tolerance.hpp"

namespace kindling::KINDLING_ISA {
CellSystem::CellSystem(const ReactorModel& model)
    : model_(model),
      reactor_(model),
      course_(model),
      tolerances_(model),
      constraints_(model.constraints, model.state_size()),
      row_scales_(model.state_size(), Real(1.0)),
      // The kinetics always writes its two full columns, wanted or not.
      values_(zeros(model.newton.sparsity.entries.size() + 2 * model.species_count())),
      factored_cooling_(zeros(model.species_count())),
      supply_(model.blank_supply()) {
  if (model.unknowns.quasi_steady) quasi_steady_.emplace(model, reactor_);
}

void CellSystem::load(std::size_t lane, const CellProblem& cell, const Attempt& attempt) {
  cells_[lane] = &cell;
  reactor_.load(lane, cell);
  tolerances_.load(lane, cell, attempt);
  find_supply(cell, cell.duration_s, supply_);
  reactor_.exhaustion().load(lane, cell, supply_);
  constraints_.load(lane, cell, supply_);
}

bool CellSystem::balance(std::size_t lane, const CellProblem& cell, std::span<double> y) {
  std::ranges::fill(y.subspan(model_.unknowns.quasi_steady.first), 0.0);
  if (!quasi_steady_ || !cell.reacts) return true;
  load(lane, cell);
  set_lane(balanced_, lane, y);
  const bool is_balanced = quasi_steady_->balance(lane, balanced_);
  get_lane(balanced_, lane, y);
  return is_balanced;
}

Breakpoint CellSystem::begin_piece(std::size_t lane, double time, double end) {
  const Breakpoint row{reactor_.inputs().begin_piece(lane, time, end), true};
  return course_.next_turn(*cells_[lane], time, row);
}

void CellSystem::evaluate(Real time, ConstSpan y, Span f) {
  time_ = time;
  reactor_.evaluate(time, y, f);
}

ConstSpan CellSystem::linearise(const Linearisation& at, Tolerances& tolerances) {
  reactor_.jacobian(at.y, at.f, at.slope, values_);
  tolerances_.update(reactor_, at, tolerances);
  reactor_.exhaustion().tighten(tolerances, reactor_.density());
  constraints_.choose(at.y, tolerances.absolute);
  return {values_.data(), model_.species_count()};
}

// The constraints hold along the ODE's own solution, so its derivatives serve with them too.
bool CellSystem::differentiate(int k, ConstSpan previous, Span next) {
  if (k == 1) {
    std::copy(previous.begin(), previous.end(), next.begin());
  } else {
    reactor_.apply_jacobian(values_, previous, next);
  }
  if (quasi_steady_ && k == 1) quasi_steady_->factor(values_);
  if (quasi_steady_) quasi_steady_->complete(values_, next);
  return true;
}

// A replaced species' row is zero, and a quasi-steady one's gets a pivot near one.
void CellSystem::scale_rows(Real gamma) {
  std::ranges::copy(constraints_.mass(), row_scales_.begin());
  const Block block = model_.unknowns.quasi_steady;
  if (block) quasi_steady_->scale_balances(values_, gamma, Span(row_scales_).subspan(block.first));
}

// The matrix is given as -gamma times J - M / gamma, which leaves most values as they are. The
// border's rows have no gamma, which keeps their pivots near one.
LaneMatrix CellSystem::newton_matrix(Real gamma) {
  factored_gamma_ = gamma;
  const Real minus_inverse_gamma = -1.0 / gamma;
  const NewtonLayout& layout = model_.layout;
  const std::vector<Entry>& entries = model_.newton.sparsity.entries;
  const std::size_t species = model_.species_count();
  const Span values(values_.data(), entries.size());
  if (model_.unknowns.constraints || model_.unknowns.quasi_steady) {
    scale_rows(gamma);
    for (std::size_t e = 0; e < layout.total_row; ++e) values[e] *= row_scales_[entries[e].row];
  }
  for (std::size_t i = 0; i < species; ++i) {
    values[i] += model_.is_quasi_steady(i)
                     ? minus_inverse_gamma * quasi_steady_->mass(model_.entries[i])
                     : minus_inverse_gamma;
  }
  if (model_.unknowns.temperature) {
    std::ranges::copy(reactor_.energy().cooling(), factored_cooling_.begin());
    for (std::size_t i = 0; i < species; ++i)
      values[layout.temperature_row + i] += minus_inverse_gamma * factored_cooling_[i];
    values[layout.temperature_row + species] += minus_inverse_gamma;
  }
  if (model_.unknowns.total) {
    std::fill_n(&values[layout.total_row], species, -minus_inverse_gamma);
    values[layout.total_row + species] = minus_inverse_gamma;
  }
  Real* sum_row = values.data() + layout.sum_rows;
  for (const StateSum& sum : model_.kinetics.sums) {
    for (const WeightedIndex& member : sum.members)
      *sum_row++ = -member.weight * minus_inverse_gamma;
    *sum_row++ = minus_inverse_gamma;
  }
  std::fill_n(sum_row, model_.unknowns.quasi_steady.size, minus_inverse_gamma);
  constraints_.write_border(values.subspan(layout.constraints));
  for (Real& value : values.subspan(layout.constraints)) value *= minus_inverse_gamma;
  return {values, -gamma};
}

void CellSystem::find_drop_tolerance(const Accuracy& accuracy, DropTolerance& drop) {
  if (is_float) largest_residual_ = find_largest_residual(model_, accuracy);
  if (!model_.newton.drops_entries(lane_kind)) return;
  Accuracy own = accuracy;
  own.drop_share *= drop_share_;
  KINDLING_ISA::find_drop_tolerance(model_, own, constraints_.mass(), drop);
}

void CellSystem::residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) {
  const std::size_t differential = model_.unknowns.quasi_steady.first;
  for (std::size_t i = 0; i < differential; ++i) out[i] = gamma * f[i] - z[i];
  for (std::size_t i = 0; model_.unknowns.constraints && i < differential; ++i)
    out[i] *= row_scales_[i];
  for (std::size_t i = differential; i < y.size(); ++i)
    out[i] = row_scales_[i] * gamma * f[i] - quasi_steady_->mass(i) * z[i];
  if (const Block T = model_.unknowns.temperature) {
    const EnergyClosure& energy = reactor_.energy();
    out[T.first] = gamma * energy.heating() - z[T.first] - dot(energy.cooling(), z);
  }
  const Block constraints = model_.unknowns.constraints;
  for (std::size_t i = y.size(); i < constraints.first; ++i) out[i] = 0.0;
  outdated_ = reactor_.exhaustion().crossed(gamma, y, out);
  if (constraints)
    constraints_.residual(gamma, factored_gamma_, time_, y, z, out.subspan(constraints.first));
}

Mask CellSystem::is_beyond_precision(ConstSpan residual) const {
  const double* const weights = model_.weights.data();
  return sum_of(model_.species_count(),
                [=](std::size_t i) { return weights[i] * abs(residual[i]); }) > largest_residual_;
}

void CellSystem::apply_mass(ConstSpan x, Span out) {
  const std::size_t differential = model_.unknowns.quasi_steady.first;
  std::copy_n(x.begin(), differential, out.begin());
  for (std::size_t i = 0; model_.unknowns.constraints && i < differential; ++i)
    out[i] *= row_scales_[i];
  if (const Block T = model_.unknowns.temperature) out[T.first] += dot(factored_cooling_, x);
  for (std::size_t i = differential; i < out.size(); ++i)
    out[i] = i < row_scales_.size() ? quasi_steady_->mass(i) * x[i] : 0.0;
}

}  // namespace kindling::KINDLING_ISA
