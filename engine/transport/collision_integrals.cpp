#include "transport/collision_integrals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace kindling {
namespace {

using Values = CollisionIntegrals::Values;
using std::numbers::pi;

// Temperatures and energies share one grid, which is even in their logarithm.
constexpr double log_spacing = 0.3;
constexpr int temperature_count = 42;
// Collisions at lower or higher multiples of kT carry less than 2e-5 of an integral.
constexpr int energies_below = 10;
constexpr int energies_above = 10;
constexpr double node_spacing = 0.25;

double grid_value(int index) {
  return CollisionIntegrals::coldest * std::exp((index - 1) * log_spacing);
}

void add(Values& sum, double weight, const Values& term) {
  sum.diffusion += weight * term.diffusion;
  sum.viscosity += weight * term.viscosity;
}

// Calls visit(node, weight) for the cubic through the four whole numbers around x.
void for_cubic_weights(double x, auto visit) {
  const int node = static_cast<int>(std::floor(x));
  const double t = x - node;
  visit(node - 1, -t * (t - 1) * (t - 2) / 6);
  visit(node, (t + 1) * (t - 1) * (t - 2) / 2);
  visit(node + 1, -(t + 1) * t * (t - 2) / 2);
  visit(node + 2, (t + 1) * t * (t - 1) / 6);
}

// The collisions of one energy. Hirschfelder, Curtiss and Bird, Molecular Theory of Gases and
// Liquids, section 8.2.
class Scattering {
 public:
  Scattering(double energy, double d) : energy_(energy), d_(d) {
    for (std::size_t k = 0; k < cosines_.size(); ++k)
      cosines_[k] =
          std::cos(pi / 2 * (static_cast<double>(k) + 0.5) / static_cast<double>(cosines_.size()));
  }

  // Over those of rigid spheres. The turning point moves inwards, and skips the radii that an outer
  // barrier hides. Its steps are short where the deflection changes fast.
  [[nodiscard]] Values cross_sections() const {
    constexpr double longest_step = 0.04;
    constexpr double largest_turn = 0.15;
    // Within this, one of the potential's terms is as large as the energy.
    const double reach = std::max({std::pow(4 / energy_, 1.0 / 12), std::pow(4 / energy_, 1.0 / 6),
                                   std::cbrt(4 * std::abs(d_) / energy_)});
    const double negligible = 3e-4 * reach * reach;
    double radius = 3.5 * reach;
    Path last = path_at(radius);
    Values sums;
    for (double step = longest_step; last.impact_squared > 0;) {
      const double inner = radius * (1 - step);
      if (impact_squared(inner) < last.impact_squared) {
        const Path next = path_at(inner);
        const double area = last.impact_squared - next.impact_squared;
        if (std::abs(next.deflection - last.deflection) > largest_turn && area > negligible &&
            step > 1e-9) {
          step /= 2;
          continue;
        }
        add(sums, area, mean_transfer(last, next));
        last = next;
      }
      radius = inner;
      step = std::min(1.3 * step, longest_step);
    }
    return sums;
  }

 private:
  struct Path {
    double impact_squared = 0;
    double deflection = pi;
  };

  // Of 1 - cos and 1.5 sin^2 of the deflection, by Simpson's rule.
  static Values mean_transfer(const Path& from, const Path& to) {
    Values mean;
    for (const auto& [weight, deflection] : {std::pair{1.0 / 6, from.deflection},
                                             {4.0 / 6, (from.deflection + to.deflection) / 2},
                                             {1.0 / 6, to.deflection}}) {
      const double cosine = std::cos(deflection);
      add(mean, weight, {1 - cosine, 1.5 * (1 - cosine * cosine)});
    }
    return mean;
  }

  [[nodiscard]] double potential_share(double inverse_radius) const {
    const double cube = inverse_radius * inverse_radius * inverse_radius;
    return 4 / energy_ * cube * (cube * (cube * cube - 1) - d_);
  }
  [[nodiscard]] double impact_squared(double turning) const {
    return turning * turning * (1 - potential_share(1 / turning));
  }

  // With u = turning / r, Gauss-Chebyshev quadrature takes care of the root at u = 1.
  [[nodiscard]] Path path_at(double turning) const {
    const double inverse = 1 / turning;
    const double share = 1 - potential_share(inverse);
    if (share <= 0) return {};
    double sum = 0;
    for (const double u : cosines_) {
      const double radial = 1 - share * u * u - potential_share(u * inverse);
      sum += std::sqrt(share * (1 - u * u) / std::max(radial, 1e-6));
    }
    return {turning * turning * share, pi * (1 - sum / static_cast<double>(cosines_.size()))};
  }

  double energy_;
  double d_;
  std::array<double, 14> cosines_{};
};

}  // namespace

const std::vector<Values>& CollisionIntegrals::central(int node) {
  std::vector<Values>& table = central_[node];
  if (!table.empty()) return table;
  std::vector<Values> sections;
  for (int e = -energies_below; e < temperature_count + energies_above; ++e)
    sections.push_back(Scattering(grid_value(e), node * node_spacing).cross_sections());
  table.resize(temperature_count);
  for (std::size_t e = 0; e <= energies_below + energies_above; ++e) {
    const double x = std::exp((static_cast<double>(e) - energies_below) * log_spacing);
    const double weight = log_spacing * std::exp(-x) * x * x * x / 2;
    for (std::size_t t = 0; t < table.size(); ++t)
      add(table[t], weight, {sections[t + e].diffusion, x / 3 * sections[t + e].viscosity});
  }
  return table;
}

// d is dipoles * u * sqrt(1 + 3 c^2) / 2, where c is even over (0, 1) and u over (-1, 1).
const std::vector<Values>& CollisionIntegrals::averaged(double dipoles) {
  if (dipoles == 0) return central(0);
  std::vector<Values>& table = averaged_[dipoles];
  if (!table.empty()) return table;
  constexpr int samples = 24;
  std::map<int, double> weights;
  for (int i = 0; i < samples; ++i) {
    const double c = (i + 0.5) / samples;
    const double widest = dipoles * std::sqrt(1 + 3 * c * c) / 2 / node_spacing;
    for (int j = -samples; j < samples; ++j) {
      for_cubic_weights(widest * (j + 0.5) / samples, [&](int node, double weight) {
        weights[node] += weight / (2 * samples * samples);
      });
    }
  }
  table.resize(temperature_count);
  for (const auto& [node, weight] : weights) {
    const std::vector<Values>& part = central(node);
    for (std::size_t t = 0; t < table.size(); ++t) add(table[t], weight, part[t]);
  }
  return table;
}

Values CollisionIntegrals::at(double temperature, double dipoles) {
  const std::vector<Values>& table = averaged(dipoles);
  Values values;
  for_cubic_weights(1 + std::log(std::clamp(temperature, coldest, hottest) / coldest) / log_spacing,
                    [&](int node, double weight) { add(values, weight, table[node]); });
  return values;
}

}  // namespace kindling
