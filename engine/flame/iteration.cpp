#include "flame/iteration.hpp"

#include "flame/anderson_mixing.hpp"

namespace kindling {
namespace {

// Implicit Euler steps, each with one factorisation and two corrections. The ratio of those is the
// contraction of Newton's method, which sets the next step. Steps count in crossing times.
class March {
 public:
  March(FlameEquations& flame, double first_step, double held_for)
      : flame_(flame), step_(first_step * flame.front().crossing_time), held_for_(held_for) {}

  // It stops once a long step changes the profile by less than `calm`.
  Status run(double calm, std::optional<Resolution> resolution) {
    constexpr int most_steps = 400;
    constexpr double long_step = 3;
    int slow_steps = 0;
    for (int count = 0, on_grid = 1; count < most_steps; ++count, ++on_grid) {
      const std::optional<Taken> taken = take_step();
      if (!taken) return Status::not_converged;
      // A flame that is being lit may pass through such speeds, but does not stay there.
      slow_steps = flame_.speed_m_s() < slowest_flame_m_s / 2 ? slow_steps + 1 : 0;
      if (slow_steps == 8) return Status::no_flame;
      const Front front = flame_.front();
      held_for_ -= step_ / front.crossing_time;
      const bool is_calm =
          step_ > long_step * front.crossing_time &&
          (taken->change < calm || (step_ > 10 * long_step * front.crossing_time &&
                                    taken->change * taken->contraction < calm / 5));
      step_ *= std::clamp(std::min(0.3 / taken->contraction, 0.5 / taken->change), 0.5, 4.0);
      if (resolution && on_grid > 1 && has_left_grid(front, *resolution, is_calm)) {
        flame_.move_to(regrid(flame_.profile(), flame_.mixture, front, *resolution));
        on_grid = 0;
      } else if (is_calm) {
        return Status::ok;
      }
    }
    return Status::not_converged;
  }

 private:
  struct Taken {
    double change = 0;
    double contraction = 0;
  };

  [[nodiscard]] bool has_left_grid(const Front& front, Resolution resolution, bool is_calm) const {
    const Premixture& mixture = flame_.mixture;
    const double preheat_K = flame_.profile().temperatures_K()[0] - mixture.unburnt.back();
    return preheat_K > 0.05 * mixture.rise_K() || std::abs(front.centre) > 0.2 * front.thickness ||
           misfit(flame_.profile(), mixture, resolution) > (is_calm ? 2.5 : 2);
  }

  std::optional<Taken> take_step() {
    constexpr int most_tries = 12;
    flame_.anchor();
    const Profile before = flame_.profile();
    const Field bulk = flame_.terms().bulk;
    for (int tries = 0; tries < most_tries && flame_.factor(1 / step_); ++tries, step_ /= 4) {
      if (held_for_ <= 0 && flame_.is_saddle()) continue;  // it would run backwards
      // The guess's radicals are far from their balance, and would throw the speed about.
      const double reach = held_for_ > 0 ? 1 : 4;
      const auto correct = [&](Field residual) {
        return flame_.correction(std::move(residual), before.eigenvalue() / reach,
                                 before.eigenvalue() * reach);
      };
      const Field first = correct(flame_.residual());
      const double change = flame_.norm(first, speed_weight);
      if (!(change < 1)) continue;
      flame_.move_by(first);
      const Field second = correct(transient_residual(before, bulk));
      const double contraction = flame_.norm(second, speed_weight) / (change + 1e-3);
      if (contraction < 0.9) {
        flame_.move_by(second);
        return Taken{change, contraction};
      }
      flame_.move_to(before);
    }
    return std::nullopt;
  }

  [[nodiscard]] Field transient_residual(const Profile& before, const Field& bulk) const {
    Field residual = flame_.residual();
    std::vector<double> storage(before.size());
    for (std::size_t i = 0; i < storage.size(); ++i)
      storage[i] = bulk[FlameTerms::density][i] * before.width(i) / step_;
    for (std::size_t k = 0; k <= before.species_count(); ++k) {
      const bool is_species = k < before.species_count();
      const auto now =
          is_species ? flame_.profile().values[k] : flame_.terms().bulk[FlameTerms::enthalpy];
      const auto old = is_species ? before.values[k] : bulk[FlameTerms::enthalpy];
      for (std::size_t i = 0; i < storage.size(); ++i)
        residual[k][i] += storage[i] * (now[i] - old[i]);
    }
    return residual;
  }

  static constexpr double speed_weight = 0.14;

  FlameEquations& flame_;
  double step_;
  double held_for_;  // the time for which the speed is still held
};

enum class Progress { converged, stalled, lost };

// Newton's method with the factors that are there, for as long as the corrections shrink quickly.
Progress iterate_with_factors(FlameEquations& flame, double tolerance) {
  constexpr int most_iterations = 15;
  AndersonMixing mixing(flame.weights());
  Profile best;
  Field first;
  double least = 1;
  for (int count = 0; count < most_iterations; ++count) {
    Field change = flame.correction(flame.residual());
    const double size = flame.norm(change, 1);
    if (size < tolerance) {
      flame.move_by(change);
      return Progress::converged;
    }
    if (!(size < least)) {
      if (count == 0) return Progress::lost;
      flame.move_to(std::move(best));
      if (count == 1) flame.move_by(first, 0.4);
      break;
    }
    if (count > 0 && size > 0.8 * least) break;
    least = size;
    best = flame.profile();
    if (count == 0) first = change;
    mixing.mix(best.values, change);
    flame.move_by(change);
  }
  return Progress::stalled;
}

// It leaves the profile as it was, if it fails or finds an unstable branch.
bool solve_by_newton(FlameEquations& flame, double tolerance) {
  constexpr int most_jacobians = 5;
  const Profile start = flame.profile();
  flame.anchor();
  Progress progress = Progress::stalled;
  for (int n = 0; progress == Progress::stalled && n < most_jacobians && flame.factor(0); ++n)
    progress = iterate_with_factors(flame, tolerance);
  const bool is_found = progress == Progress::converged && !flame.is_saddle();
  if (!is_found) flame.move_to(start);
  return is_found;
}

}  // namespace

Status march_from_guess(FlameEquations& flame, Resolution resolution) {
  return March(flame, 0.01, 0.1).run(0.1, resolution);
}

Status converge(FlameEquations& flame, double tolerance) {
  for (const double calm : {1e-1, 1e-2, 1e-3}) {
    if (solve_by_newton(flame, tolerance)) return Status::ok;
    if (const Status status = March(flame, 0.1, 0).run(calm, {}); status != Status::ok)
      return status;
  }
  return solve_by_newton(flame, tolerance) ? Status::ok : Status::not_converged;
}

}  // namespace kindling
