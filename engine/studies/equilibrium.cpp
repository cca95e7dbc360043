#include "studies/equilibrium.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "bdf/root_finding.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

constexpr int most_newton_steps = 2000;
constexpr double total_tolerance = 1e-13;
// Where one species holds nearly all of two elements, the Hessian is singular to rounding.
constexpr long double hessian_damping = 1e-17L;
// No amount may overshoot what the elements allow by more than this many e-folds.
constexpr double log_headroom = 1;

double inner(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// Gaussian elimination on a positive definite matrix, whose last column is the right side.
void solve_definite(std::vector<std::vector<long double>>& rows, std::span<double> x) {
  const std::size_t size = x.size();
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t i = 0; i < size; ++i) {
      const long double multiple = i == k ? 0 : rows[i][k] / rows[k][k];
      for (std::size_t j = k; j <= size; ++j) rows[i][j] -= multiple * rows[k][j];
    }
  }
  for (std::size_t k = 0; k < size; ++k) x[k] = static_cast<double>(rows[k][size] / rows[k][k]);
}

// g / (R T). A fit that has run wild would make a trace the main product, so from there on the
// species' heat capacity is held.
double gibbs_energy(const ThermoTable& thermo, std::size_t species, double T) {
  const double last_K = std::min(T, thermo.wild_above_K[species]);
  const auto [cp, h, s] = thermo_values(thermo.ranges[thermo.range_at(species, T)].fit, last_K);
  return T == last_K ? h - s : cp + (h - cp) * last_K / T - s - cp * std::log(T / last_K);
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
  members_.clear();
  log_ceilings_.clear();
  for (std::size_t i = 0; i < species.size(); ++i) {
    if (ceilings[i] == 0) continue;
    members_.push_back(i);
    log_ceilings_.push_back(std::log(std::isinf(ceilings[i]) ? sum_of(amounts) : ceilings[i]));
  }
  std::vector<std::size_t> present;
  totals_.clear();
  for (std::size_t e = 0; e < totals.size(); ++e) {
    if (std::ranges::all_of(members_, [&](std::size_t i) { return species[i].atoms[e] == 0; }))
      continue;
    present.push_back(e);
    totals_.push_back(totals[e]);
  }
  atoms_.clear();
  for (const std::size_t i : members_) {
    for (const std::size_t e : present) atoms_.push_back(species[i].atoms[e]);
  }
  potentials_.assign(totals_.size(), 0);
  direction_ = potentials_;
  amounts_.assign(species.size(), 0);
}

void Equilibrium::find_amounts() {
  for (std::size_t j = 0; j < members_.size(); ++j)
    amounts_[members_[j]] = std::exp(log_amounts_[j] + inner(atoms(j), potentials_));
}

// Newton's. False if the totals are met already.
bool Equilibrium::find_direction() {
  const std::size_t size = totals_.size();
  std::vector rows(size, std::vector<long double>(size + 1));
  for (std::size_t j = 0; j < members_.size(); ++j) {
    for (std::size_t e = 0; e < size; ++e) {
      const long double held = static_cast<long double>(atoms(j)[e]) * amounts_[members_[j]];
      for (std::size_t other = 0; other < size; ++other) rows[e][other] += held * atoms(j)[other];
      rows[e][size] -= held;
    }
  }
  bool is_met = true;
  for (std::size_t e = 0; e < size; ++e) {
    const long double scale = rows[e][e] + std::abs(totals_[e]);
    rows[e][size] += totals_[e];
    is_met = is_met && std::abs(rows[e][size]) <= total_tolerance * scale;
    rows[e][e] += hessian_damping * scale + 1e-300L;
  }
  solve_definite(rows, direction_);
  return !is_met;
}

bool Equilibrium::solve_at_density(double temperature_K, double density_kg_m3) {
  const ThermoTable& thermo = model_.kinetics.thermo;
  const double log_standard =
      std::log(atmosphere_Pa / (gas_constant_J_kmol_K * temperature_K * density_kg_m3));
  log_amounts_.clear();
  double excess = 0;  // by which all potentials must fall, so that no amount starts far too high
  for (std::size_t j = 0; j < members_.size(); ++j) {
    log_amounts_.push_back(log_standard - gibbs_energy(thermo, members_[j], temperature_K));
    const double over =
        log_amounts_[j] + inner(atoms(j), potentials_) - log_ceilings_[j] - log_headroom;
    excess = std::max(excess, over / std::max(sum_of(atoms(j)), 1.0));
  }
  for (double& potential : potentials_) potential -= excess;

  for (int iteration = 0; iteration < most_newton_steps; ++iteration) {
    find_amounts();
    if (!find_direction()) return true;
    double length = 1;
    for (std::size_t j = 0; j < members_.size(); ++j) {
      const double rise = inner(atoms(j), direction_);
      const double room = log_ceilings_[j] - log_amounts_[j] - inner(atoms(j), potentials_);
      // A trace may jump halfway to its ceiling, in the logarithm, and so overshoots but little.
      if (rise > 0) length = std::min(length, std::max(room / 2, log_headroom) / rise);
    }
    for (std::size_t e = 0; e < potentials_.size(); ++e) potentials_[e] += length * direction_[e];
  }
  return false;
}

// The secant method on ln(density). The total's own dependence on it is weak.
bool Equilibrium::solve_at_pressure(double temperature_K, double pressure_Pa,
                                    double& density_kg_m3) {
  constexpr int most_tries = 50;
  double last_miss = 0;
  double step = 0;
  for (int tries = 0; tries < most_tries && solve_at_density(temperature_K, density_kg_m3);
       ++tries) {
    const double miss = std::log(
        pressure_Pa / (gas_constant_J_kmol_K * temperature_K * density_kg_m3 * sum_of(amounts_)));
    if (std::abs(miss) < 10 * total_tolerance) return true;
    step = tries == 0 ? miss : miss / std::clamp((last_miss - miss) / step, 0.2, 1.0);
    last_miss = miss;
    density_kg_m3 *= std::exp(step);
  }
  return false;
}

Status Equilibrium::solve(const ReactorKind& kind, std::span<double> amounts, State& state) {
  select_elements(amounts);
  const double pressure_Pa =
      gas_constant_J_kmol_K * state.temperature_K * state.density_kg_m3 * sum_of(amounts);
  bool converged = true;
  const auto solve_at = [&](double T) {
    converged = converged && (kind.density == Density::given
                                  ? solve_at_density(T, state.density_kg_m3)
                                  : solve_at_pressure(T, pressure_Pa, state.density_kg_m3));
  };
  if (kind.energy != Energy::none) {
    const auto balanced =
        kind.energy == Energy::internal ? EnergyKind::internal : EnergyKind::enthalpy;
    const double due =
        MixtureEnergy(model_.kinetics.thermo, amounts, balanced).at(state.temperature_K);
    const auto excess = [&](double T) {
      solve_at(T);
      return MixtureEnergy(model_.kinetics.thermo, amounts_, balanced).at(T) - due;
    };
    constexpr double coldest_K = 10;
    const std::optional<double> found =
        find_root_near(excess, state.temperature_K, coldest_K, model_.kinetics.thermo.hottest_K);
    if (!converged) return Status::no_equilibrium;
    if (!found) return Status::beyond_thermo;
    state.temperature_K = *found;
  }
  solve_at(state.temperature_K);
  std::ranges::copy(amounts_, amounts.begin());
  if (!converged) return Status::no_equilibrium;
  return model_.energy_of(amounts).is_beyond_fits(state.temperature_K) ? Status::beyond_thermo
                                                                       : Status::ok;
}

}  // namespace kindling
