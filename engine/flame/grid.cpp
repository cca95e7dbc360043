#include "flame/grid.hpp"

#include <numeric>

namespace kindling {
namespace {

// Upstream, in diffusion lengths, and downstream, in thicknesses. Hydrogen atoms reach six times as
// far upstream as heat does. What happens downstream dies away as it diffuses against the flow.
constexpr double preheat_reach = 30;
constexpr double burnout_reach = 300;
// A species with a smaller range is not resolved for its own sake.
constexpr double least_range = 1e-4;
constexpr double temperature_weight = 4;
// Only a profile that has broken up would need as many.
constexpr std::size_t most_cells_each_way = 200;

std::vector<double> slopes_between(std::span<const double> x, std::span<const double> y) {
  std::vector<double> slopes(x.size() - 1);
  for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i] = (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  return slopes;
}

// The top of a parabola through the slopes of this cell and its neighbours.
double peak_slope(std::span<const double> x, std::span<const double> slopes, std::size_t i) {
  if (i == 0 || i + 1 == slopes.size()) return slopes[i];
  const double before = (x[i + 1] - x[i - 1]) / 2;
  const double after = (x[i + 2] - x[i]) / 2;
  const double rising = (slopes[i] - slopes[i - 1]) / before;
  const double bend = ((slopes[i + 1] - slopes[i]) / after - rising) / (before + after);
  return slopes[i] - std::pow(rising + bend * before, 2) / (4 * bend);
}

std::vector<double> wanted_spacings(const Profile& profile, const Premixture& mixture,
                                    Resolution resolution) {
  const std::vector<double>& x = profile.positions;
  std::vector<double> kinks(x.size(), 1e-30);
  for (std::size_t k = 0; k <= profile.species_count(); ++k) {
    const auto [low, high] = std::ranges::minmax(profile.values[k]);
    const double weight = k < profile.species_count() ? 1 / (high - low + least_range)
                                                      : temperature_weight / mixture.rise_K();
    const std::vector<double> slopes = slopes_between(x, profile.values[k]);
    for (std::size_t i = 1; i < slopes.size(); ++i)
      kinks[i] = std::max(kinks[i], weight * std::abs(slopes[i] - slopes[i - 1]));
  }
  std::vector<double> spacings(x.size());
  for (std::size_t i = 0; i < x.size(); ++i)
    spacings[i] = 2 * resolution.curvature * std::sqrt(profile.width(i) / kinks[i]);
  const auto limit = [&](std::size_t i, std::size_t from) {
    spacings[i] =
        std::min(spacings[i], spacings[from] + resolution.growth * std::abs(x[i] - x[from]));
  };
  for (std::size_t i = 1; i < x.size(); ++i) limit(i, i - 1);
  for (std::size_t i = x.size() - 1; i > 0; --i) limit(i - 1, i);
  return spacings;
}

// The cell of the grid that a position is in, or is nearest to, and its share of the way through.
struct Place {
  Place(std::span<const double> x, double position)
      : cell(std::upper_bound(x.begin() + 1, x.end() - 1, position) - x.begin() - 1),
        share(std::clamp((position - x[cell]) / (x[cell + 1] - x[cell]), 0.0, 1.0)) {}

  std::size_t cell;
  double share;
};

// Hermite cubics with the slopes of Fritsch and Butland, SIAM J. Sci. Stat. Comput. 5, 300 (1984).
Profile interpolate(const Profile& old, std::vector<double> positions) {
  const std::vector<double>& x = old.positions;
  Profile profile(old.species_count(), std::move(positions), old.pressure_Pa);
  std::vector<Place> places;
  places.reserve(profile.size());
  for (const double position : profile.positions) places.emplace_back(x, position);
  std::vector<double> tangents(x.size());
  for (std::size_t k = 0; k < old.values.rows(); ++k) {
    const std::span<const double> y = old.values[k];
    const std::vector<double> slopes = slopes_between(x, y);
    for (std::size_t i = 1; i < slopes.size(); ++i) {
      const double weight = (1 + (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1])) / 3;
      const double product = slopes[i - 1] * slopes[i];
      tangents[i] = product > 0 ? product / std::lerp(slopes[i - 1], slopes[i], weight) : 0;
    }
    std::ranges::transform(places, profile.values[k].begin(), [&](const Place& place) {
      const auto [i, t] = place;
      const double bulge = (1 - t) * (tangents[i] - slopes[i]) - t * (tangents[i + 1] - slopes[i]);
      return y[i] + (x[i + 1] - x[i]) * t * (slopes[i] + (1 - t) * bulge);
    });
  }
  profile.normalise();
  return profile;
}

}  // namespace

// At low pressures T creeps up for long behind the front, so the centre is also kept near the
// steepest slope.
Front::Front(const Profile& profile, const FlameTerms& terms, const Premixture& mixture) {
  const std::vector<double>& x = profile.positions;
  const std::span<const double> T = profile.temperatures_K();
  const std::vector<double> slopes = slopes_between(x, T);
  const auto steepest = static_cast<std::size_t>(std::ranges::max_element(slopes) - slopes.begin());
  thickness = mixture.rise_K() / peak_slope(x, slopes, steepest);
  const double latest = x[steepest + 1] + terms.bulk[FlameTerms::diffusion_length][steepest];
  const double centre_K = mixture.unburnt.back() + centre_progress * mixture.rise_K();
  while (point + 2 < x.size() && T[point + 1] < centre_K && x[point + 1] < latest) ++point;
  centre = std::clamp(x[point] + (centre_K - T[point]) / slopes[point], x[point],
                      std::min(x[point + 1], latest));
  diffusion_length = terms.bulk[FlameTerms::diffusion_length][point];
  crossing_time = terms.bulk[FlameTerms::density][point] * thickness;
}

double misfit(const Profile& profile, const Premixture& mixture, Resolution resolution) {
  const std::vector<double> spacings = wanted_spacings(profile, mixture, resolution);
  double coarsest = 0;
  double wanted_points = 0;
  for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
    const double cells = (profile.positions[i + 1] - profile.positions[i]) /
                         std::midpoint(spacings[i], spacings[i + 1]);
    coarsest = std::max(coarsest, cells);
    wanted_points += cells;
  }
  return std::max(coarsest, static_cast<double>(profile.size()) / wanted_points);
}

Profile regrid(const Profile& profile, const Premixture& mixture, const Front& front,
               Resolution resolution) {
  const std::vector<double>& x = profile.positions;
  const std::vector<double> spacings = wanted_spacings(profile, mixture, resolution);
  const auto spacing_at = [&](double position) {
    const auto [i, share] = Place(x, position);
    const double beyond = std::abs(position - std::clamp(position, x.front(), x.back()));
    return std::lerp(spacings[i], spacings[i + 1], share) + resolution.growth * beyond;
  };
  std::vector<double> positions{front.centre};
  // A cell is four steps of the midpoint rule.
  const auto walk = [&](double direction, double reach) {
    double position = front.centre;
    for (std::size_t n = 0; n < most_cells_each_way && std::abs(position - front.centre) < reach;
         ++n) {
      for (int step = 0; step < 4; ++step)
        position += direction / 4 * spacing_at(position + direction / 8 * spacing_at(position));
      positions.push_back(position);
    }
  };
  walk(-1, preheat_reach * front.diffusion_length);
  std::ranges::reverse(positions);
  walk(1, burnout_reach * std::max(front.thickness, front.diffusion_length));
  Profile fitted = interpolate(profile, std::move(positions));
  for (double& position : fitted.positions) position -= front.centre;
  return fitted;
}

// Each cell is split as its neighbours grow, so that the grids stay smooth and can be extrapolated.
Profile bisect(const Profile& profile) {
  const std::vector<double>& x = profile.positions;
  std::vector<double> positions{x.front()};
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    const std::size_t before = i > 0 ? i - 1 : i;
    const std::size_t after = std::min(i + 1, x.size() - 2);
    const double growth = std::pow((x[after + 1] - x[after]) / (x[before + 1] - x[before]),
                                   0.5 / static_cast<double>(after - before));
    positions.insert(positions.end(), {std::lerp(x[i], x[i + 1], 1 / (1 + growth)), x[i + 1]});
  }
  return interpolate(profile, std::move(positions));
}

}  // namespace kindling
