#include "flame/flame_solver.hpp"

#include <numeric>

#include "flame/iteration.hpp"

namespace kindling {
namespace {

// A mixture that warms by less is burnt already, or nearly inert.
constexpr double least_rise_K = 50;
// The unburnt gas must keep while it flows so many diffusion lengths. Otherwise the speed would
// depend on how far away the inlet is.
constexpr double inlet_distance = 100;
// The blocks of the finest grid may take this much memory.
constexpr double most_bytes = 3e9;
constexpr std::size_t most_points = 5000;

// Each starts anew, if the one before has failed.
struct Attempt {
  double speed_factor;
  Resolution marching;
  Resolution coarsest;  // of the grids that are extrapolated
};
constexpr std::array attempts{Attempt{1, {0.35, 0.6}, {0.25, 0.5}},
                              Attempt{0.2, {0.18, 0.35}, {0.18, 0.35}},
                              Attempt{3, {0.1, 0.25}, {0.1, 0.25}}};

// Of a fuel that burns a few times as fast as methane.
double typical_speed_m_s(const Premixture& mixture) {
  return std::pow(mixture.unburnt.back() / 300, 1.7) * std::pow(mixture.pressure_Pa / 1e5, -0.4);
}

// A logistic curve from the unburnt gas to equilibrium, with hot products behind it to light it.
void start_from_guess(FlameEquations& flame, double speed_m_s) {
  const Premixture& mixture = flame.mixture;
  const std::size_t species = mixture.unburnt.size() - 1;
  constexpr double hot_lengths = 5;
  std::vector<double> lengths;
  for (int i = -20; i <= 40; ++i) lengths.push_back(std::sinh(0.18 * i) / 2);
  Profile guess(species, lengths, mixture.pressure_Pa);
  for (std::size_t i = 0; i < guess.size(); ++i) {
    const double progress =
        1 / (1 + (1 / centre_progress - 1) * std::exp(-lengths[i] / (1 - centre_progress)));
    const double hot = progress * progress * std::exp(-std::max(lengths[i], 0.0) / hot_lengths);
    for (std::size_t k = 0; k <= species; ++k) {
      guess.values[k][i] = (1 - progress) * mixture.unburnt[k] +
                           (progress - hot) * mixture.burnt[k] + hot * mixture.hot[k];
    }
  }
  std::ranges::fill(guess.values[species + 1], std::pow(speed_m_s * mixture.density_kg_m3, -2));
  guess.normalise();
  flame.move_to(guess);
  for (const double length = flame.front().diffusion_length; double& position : guess.positions)
    position *= length;
  flame.move_to(std::move(guess));
}

bool ignites_first(const FlameEquations& flame, double speed_m_s, const FlameTask& task) {
  const double length_m =
      flame.front().diffusion_length / (flame.mixture.density_kg_m3 * speed_m_s);
  return task.ignition_time_s * speed_m_s < inlet_distance * length_m;
}

// What leaves is what has come in, but for what lumped reactions make of an element.
bool is_conserved(const FlameEquations& flame, const FlameTask& task) {
  const Field residual = flame.residual();
  const auto gain = [&](std::size_t k) {
    return std::reduce(residual[k].begin(), residual[k].end());
  };
  const Premixture& mixture = flame.mixture;
  const MechanismData& mechanism = task.model.mechanism;
  const std::size_t species = mechanism.species.size();
  const double tolerance = std::min(task.error, 3e-3) / 10;
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    double mass = 0;
    for (std::size_t k = 0; k < species; ++k)
      mass += gain(k) * mechanism.species[k].atoms[e] * task.model.inverse_weights[k];
    if (!(std::abs(mass) * mechanism.elements[e].weight_kg_kmol < tolerance / 10)) return false;
  }
  return std::abs(gain(species)) < tolerance * mixture.cp_J_kg_K * mixture.rise_K();
}

// The front lies well inside the domain, and diffusion across its cells outruns convection.
bool is_resolved(const FlameEquations& flame) {
  const Profile& profile = flame.profile();
  for (std::size_t k = 0; k <= profile.species_count(); ++k) {
    const auto [low, high] = std::ranges::minmax(profile.values[k]);
    const double inlet_change = std::abs(profile.values[k][0] - flame.mixture.unburnt[k]);
    if (!(inlet_change < 0.005 * (high - low) + 1e-5)) return false;
  }
  const Front front = flame.front();
  const std::vector<double>& x = profile.positions;
  return x[front.point + 1] - x[front.point] < front.diffusion_length &&
         x.back() - front.centre > 30 * front.thickness;
}

FlameResult measure(const FlameEquations& flame) {
  return {Status::ok, flame.speed_m_s(), flame.front().thickness / flame.profile().mass_flux()};
}

// The scheme is of second order, so each bisection gives a Richardson extrapolation. Two of those
// must agree, since two plain results may do so by chance.
FlameResult refine(FlameEquations& flame, const FlameTask& task, double tolerance) {
  const double block_bytes = 8 * std::pow(task.model.species_count() + 8, 2);
  FlameResult coarse = measure(flame);
  for (double estimate = NAN;;) {
    const std::size_t points = 2 * flame.profile().size();
    if (points > most_points || static_cast<double>(points) * block_bytes > most_bytes)
      return {Status::not_converged};
    flame.move_to(bisect(flame.profile()));
    if (const Status status = converge(flame, tolerance); status != Status::ok) return {status};
    const FlameResult fine = measure(flame);
    const FlameResult limit{Status::ok, (4 * fine.speed_m_s - coarse.speed_m_s) / 3,
                            (4 * fine.thickness_m - coarse.thickness_m) / 3};
    if (std::abs(estimate / limit.speed_m_s - 1) < task.error &&
        std::abs(fine.speed_m_s / limit.speed_m_s - 1) < 3 * std::max(task.error, 1e-3))
      return limit;
    coarse = fine;
    estimate = limit.speed_m_s;
  }
}

FlameResult make_attempt(FlameEquations& flame, const FlameTask& task, const Attempt& attempt) {
  const Premixture& mixture = flame.mixture;
  const auto fit_grid = [&](Resolution resolution) {
    flame.move_to(regrid(flame.profile(), mixture, flame.front(), resolution));
  };
  const double tolerance = std::min(task.error, 3e-3) / 30;
  fit_grid(attempt.marching);
  Status status = march_from_guess(flame, attempt.marching);
  for (int grids = 0; status == Status::ok && grids < 4; ++grids) {
    if (grids > 0 && misfit(flame.profile(), mixture, attempt.coarsest) < 1.6) break;
    fit_grid(attempt.coarsest);
    status = converge(flame, tolerance);
  }
  const FlameResult result =
      status == Status::ok ? refine(flame, task, tolerance) : FlameResult{status};
  if (result.status != Status::ok) return result;
  if (result.speed_m_s < slowest_flame_m_s) return {Status::no_flame};
  if (ignites_first(flame, result.speed_m_s, task)) return {Status::autoignition};
  if (!is_resolved(flame)) return {Status::not_converged};
  return is_conserved(flame, task) ? result : FlameResult{Status::not_conserved};
}

}  // namespace

// A flame that has died on the coarsest grid is lit once more on a finer one.
FlameResult solve_flame(FlameEquations& flame, const FlameTask& task) {
  if (!(flame.mixture.rise_K() > least_rise_K)) return {Status::no_flame};
  const double typical_m_s = typical_speed_m_s(flame.mixture);
  FlameResult result;
  for (const Attempt& attempt : attempts) {
    start_from_guess(flame, attempt.speed_factor * typical_m_s);
    if (ignites_first(flame, 20 * typical_m_s, task)) return {Status::autoignition};
    const bool may_ignite = ignites_first(flame, typical_m_s / 10, task);
    result = make_attempt(flame, task, attempt);
    if (result.status == Status::not_converged && may_ignite && &attempt != attempts.data())
      return {Status::autoignition};
    if (result.status == Status::ok || result.status == Status::autoignition ||
        (result.status == Status::no_flame && &attempt != attempts.data()))
      break;
  }
  return result;
}

}  // namespace kindling
