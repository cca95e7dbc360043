#include "studies/equilibrium.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

constexpr int most_newton_steps = 2000;
constexpr double total_tolerance = 1e-13;
// Where one species holds nearly all of two elements, the Hessian is singular to rounding.
constexpr long double hessian_damping = 1e-17L;
// No amount may overshoot what the elements allow by more than this many e-folds.
constexpr double log_headroom = 1;

// T and the volume move once no potential is further than this from its value.
constexpr double near_minimum = 0.3;
// Of ln(T) and ln(volume).
constexpr double longest_step = 0.3;
// Nearly every species is there at this temperature, so the first minimum is quickly found.
constexpr double first_guess_K = 2200;
constexpr double coldest_K = 10;

double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// Gauss and Jordan's elimination on a positive definite matrix, whose right sides follow in its
// rows.
void solve_definite(std::span<long double> rows, std::span<std::vector<double>> solutions) {
  const std::size_t size = solutions[0].size();
  const std::size_t width = size + solutions.size();
  for (std::size_t k = 0; k < size; ++k) {
    const long double inverse = 1 / rows[k * width + k];
    for (std::size_t j = k + 1; j < width; ++j) rows[k * width + j] *= inverse;
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = k + 1; i != k && j < width; ++j)
        rows[i * width + j] -= rows[i * width + k] * rows[k * width + j];
    }
  }
  for (std::size_t s = 0; s < solutions.size(); ++s) {
    for (std::size_t k = 0; k < size; ++k)
      solutions[s][k] = static_cast<double>(rows[k * width + size + s]);
  }
}

// g / (R T). A fit that has run wild would make a trace the main product, so from there on the
// species' heat capacity is held.
double held_gibbs_energy(const ThermoFit& fit, double last_K, double T) {
  const auto [cp, h, s] = thermo_values(fit, last_K);
  return cp + (h - cp) * last_K / T - s - cp * std::log(T / last_K);
}

}  // namespace

// The most of each species that the elements' totals allow. The electron counts as an element. It
// sets no limit while ions of both signs can form, so it is looked at once the others have had
// their say.
std::vector<double> Equilibrium::find_ceilings(std::span<const double> totals) const {
  const std::vector<Species>& species = model_.mechanism.species;
  std::vector<double> ceilings(species.size(), HUGE_VAL);
  for (const std::size_t i : model_.quasi_steady.species) ceilings[i] = 0;
  for (std::vector<double> before; before != ceilings;) {
    before = ceilings;
    for (std::size_t e = 0; e < totals.size(); ++e) {
      double least = 0;
      double most = 0;
      for (std::size_t i = 0; i < species.size(); ++i) {
        if (ceilings[i] == 0) continue;
        least = std::min(least, species[i].atoms[e]);
        most = std::max(most, species[i].atoms[e]);
      }
      for (std::size_t i = 0; i < species.size() && least * most == 0; ++i) {
        if (species[i].atoms[e] != 0)
          ceilings[i] = std::min(ceilings[i], std::abs(totals[e] / species[i].atoms[e]));
      }
    }
  }
  return ceilings;
}

void Equilibrium::select_elements(std::span<const double> amounts) {
  const std::vector<Species>& species = model_.mechanism.species;
  std::vector<double> totals(model_.mechanism.elements.size());
  for (std::size_t i = 0; i < species.size(); ++i) {
    for (std::size_t e = 0; e < totals.size(); ++e) totals[e] += species[i].atoms[e] * amounts[i];
  }
  const std::vector<double> ceilings = find_ceilings(totals);
  std::vector<Index> places(totals.size(), to_index(totals.size()));  // among those that are there
  members_.clear();
  atoms_.clear();
  totals_.clear();
  for (std::size_t i = 0; i < species.size(); ++i) {
    if (ceilings[i] == 0) continue;
    const std::size_t first = atoms_.size();
    for (std::size_t e = 0; e < totals.size(); ++e) {
      if (species[i].atoms[e] == 0) continue;
      if (places[e] == totals.size()) {
        places[e] = to_index(totals_.size());
        totals_.push_back(totals[e]);
      }
      atoms_.push_back({places[e], species[i].atoms[e]});
    }
    members_.push_back({i, first, atoms_.size(),
                        std::log(std::isinf(ceilings[i]) ? sum_of(amounts) : ceilings[i])});
  }
  potentials_.assign(totals_.size(), 0);
  changes_.fill(potentials_);
}

double Equilibrium::along(const Member& member, std::span<const double> per_element) const {
  double sum = 0;
  for (std::size_t k = member.first_atom; k < member.end_atom; ++k)
    sum += atoms_[k].weight * per_element[atoms_[k].index];
  return sum;
}

void Equilibrium::move_to(const State& state) {
  const ThermoTable& thermo = model_.kinetics.thermo;
  const double T = state.temperature_K;
  const double log_T = std::log(T);
  const double log_standard =
      std::log(atmosphere_Pa / (gas_constant_J_kmol_K * T * state.density_kg_m3));
  double excess = 0;  // by which all potentials must fall, so that no amount starts far too high
  for (Member& member : members_) {
    const ThermoFit& fit = thermo.ranges[thermo.range_at(member.species, T)].fit;
    const auto [cp, h, s] = thermo_values<true>(fit, T, 1 / T, log_T);
    const double wild_K = thermo.wild_above_K[member.species];
    member.log_standard = log_standard - (T > wild_K ? held_gibbs_energy(fit, wild_K, T) : h - s);
    member.energy = h - 1;
    member.capacity = cp - 1;
    const double over =
        member.log_standard + along(member, potentials_) - member.log_ceiling - log_headroom;
    if (over > 0)
      excess = std::max(
          excess, over / std::max(sum_of(model_.mechanism.species[member.species].atoms), 1.0));
  }
  for (double& potential : potentials_) potential -= excess;
}

// Returns the largest share by which a total is missed.
double Equilibrium::find_changes() {
  const std::size_t size = totals_.size();
  const std::size_t width = size + change_count;
  rows_.assign(size * width, 0);
  for (Member& member : members_) {
    member.log_amount = member.log_standard + along(member, potentials_);
    member.amount = std::exp(member.log_amount);
    const auto own =
        std::span(atoms_).subspan(member.first_atom, member.end_atom - member.first_atom);
    for (const auto [element, count] : own) {
      const long double held = static_cast<long double>(count) * member.amount;
      long double* const row = &rows_[element * width];
      for (const WeightedIndex other : own) row[other.index] += held * other.weight;
      row[size + by_temperature] -= held * member.energy;
      row[size + by_volume] -= held;
    }
  }
  double miss = 0;
  for (std::size_t e = 0; e < size; ++e) {
    long double* const row = &rows_[e * width];
    const long double scale = row[e] + std::abs(totals_[e]) + 1e-300L;
    row[size + newton] = row[size + by_volume] + totals_[e];
    const auto own = static_cast<double>(std::abs(row[size + newton]) / scale);
    miss = own <= miss ? miss : own;
    row[e] += hessian_damping * scale + 1e-300L;
  }
  solve_definite(rows_, changes_);
  return miss;
}

// A trace may jump halfway to its ceiling, in the logarithm, and so overshoots but little.
void Equilibrium::descend() {
  double length = 1;
  for (const Member& member : members_) {
    const double rise = along(member, changes_[newton]);
    const double room = std::max((member.log_ceiling - member.log_amount) / 2, log_headroom);
    if (rise * length > room) length = room / rise;
  }
  for (std::size_t e = 0; e < potentials_.size(); ++e)
    potentials_[e] += length * changes_[newton][e];
}

// Newton's step, and the one that only warms by one and keeps the pressure as it is.
std::array<Equilibrium::Step, 2> Equilibrium::find_steps(const Goal& goal,
                                                         const State& state) const {
  const double work = goal.kind.energy == Energy::internal ? 0 : 1;
  double total = 0;
  double energy = 0;  // over R T
  std::array<double, change_count> total_by{};
  std::array<double, change_count> energy_by{};
  for (const Member& member : members_) {
    total += member.amount;
    energy += member.amount * (member.energy + work);
    energy_by[by_temperature] += member.amount * (member.capacity + work);
    const std::array<double, change_count> direct{0, member.energy, 1};
    for (std::size_t c = 0; c < change_count; ++c) {
      const double change = member.amount * (direct[c] + along(member, changes_[c]));
      total_by[c] += change;
      energy_by[c] += change * (member.energy + work);
    }
  }
  const double RT = gas_constant_J_kmol_K * state.temperature_K;
  Step step;
  Step isobar{.warming = 1};
  if (goal.kind.density != Density::given) {
    const double softness = 1 - total_by[by_volume] / total;
    const double miss = std::log(RT * state.density_kg_m3 * total / goal.pressure_Pa);
    step.expansion = (miss + total_by[newton] / total) / softness;
    isobar.expansion = (1 + total_by[by_temperature] / total) / softness;
  }
  if (goal.kind.energy != Energy::none) {
    // Where a fit has turned over, the energy still says which way to go.
    step.warming = (goal.energy_J_kg / RT - energy - energy_by[newton] -
                    step.expansion * energy_by[by_volume]) /
                   std::abs(energy_by[by_temperature] + isobar.expansion * energy_by[by_volume]);
  }
  return {step, isobar};
}

// A step of T that turns back is at most half of the last. So T also settles on a seam of the fits,
// where the energy jumps.
Status Equilibrium::iterate(const Goal& goal, State& state) {
  double limit = longest_step;
  double last_warming = 0;
  move_to(state);
  for (int iteration = 0; iteration < most_newton_steps; ++iteration) {
    const double miss = find_changes();
    const auto is_near = [](double change) { return std::abs(change) < near_minimum; };
    if (!(miss < near_minimum * 1e-2 || std::ranges::all_of(changes_[newton], is_near))) {
      descend();
      continue;
    }
    const auto [step, isobar] = find_steps(goal, state);
    const bool turns = step.warming * last_warming < 0;
    limit = turns ? std::abs(last_warming) / 2 : std::min(1.5 * limit, longest_step);
    const bool is_still =
        std::abs(step.expansion) < 10 * total_tolerance &&
        (std::abs(step.warming) < total_tolerance || (turns && limit < total_tolerance));
    if (is_still && miss <= total_tolerance) return Status::ok;
    descend();
    if (is_still) continue;
    const double warming = last_warming = std::clamp(step.warming, -limit, limit);
    if (state.temperature_K > model_.kinetics.thermo.hottest_K
            ? warming > 0
            : state.temperature_K < coldest_K && warming < 0)
      return Status::beyond_thermo;
    const double expansion = std::clamp(step.expansion + warming * isobar.expansion,
                                        -3 * longest_step, 3 * longest_step);
    state.temperature_K *= std::exp(warming);
    state.density_kg_m3 *= std::exp(-expansion);
    // The potentials are nearly linear in 1 / T.
    const double by_inverse = -std::expm1(-warming);
    for (std::size_t e = 0; e < potentials_.size(); ++e)
      potentials_[e] +=
          by_inverse * changes_[by_temperature][e] + expansion * changes_[by_volume][e];
    move_to(state);
  }
  return Status::no_equilibrium;
}

Status Equilibrium::solve(const ReactorKind& kind, std::span<double> amounts, State& state) {
  const ThermoTable& thermo = model_.kinetics.thermo;
  select_elements(amounts);
  Goal goal{kind,
            gas_constant_J_kmol_K * state.temperature_K * state.density_kg_m3 * sum_of(amounts)};
  if (kind.energy != Energy::none) {
    const auto balanced =
        kind.energy == Energy::internal ? EnergyKind::internal : EnergyKind::enthalpy;
    goal.energy_J_kg = MixtureEnergy(thermo, amounts, balanced).at(state.temperature_K);
    const double start_K =
        std::max(state.temperature_K, std::min(first_guess_K, thermo.ends.front().top_K));
    if (kind.density != Density::given) state.density_kg_m3 *= state.temperature_K / start_K;
    state.temperature_K = start_K;
  }
  if (const Status status = iterate(goal, state); status != Status::ok) return status;
  std::ranges::fill(amounts, 0);
  for (const Member& member : members_) amounts[member.species] = member.amount;
  return model_.energy_of(amounts).is_beyond_fits(state.temperature_K) ? Status::beyond_thermo
                                                                       : Status::ok;
}

}  // namespace kindling
