// Fits grids to a flame, and carries its profile from one to another.
#pragma once

#include "flame/flame_lanes.hpp"

namespace kindling {

// The share of the rise in T at which a front has its centre.
inline constexpr double centre_progress = 0.4;

// In the lengths of a Profile.
struct Front {
  Front(const Profile& profile, const FlameTerms& terms, const Premixture& mixture);

  std::size_t point = 0;  // the last before the centre
  double centre = 0;
  double thickness = 0;  // the rise to equilibrium over the steepest slope of T
  double diffusion_length = 0;
  double crossing_time = 0;  // over the eigenvalue, as all times are
};

struct Resolution {
  double curvature;  // the root of the share of a profile's range that a straight line may miss
  double growth;     // of the spacing, from one cell to the next
};

// The factor by which the grid is too coarse somewhere, or has too many points.
double misfit(const Profile& profile, const Premixture& mixture, Resolution resolution);

// These two keep each profile monotone where it was. The first moves the front's centre to zero.
Profile regrid(const Profile& profile, const Premixture& mixture, const Front& front,
               Resolution resolution);
Profile bisect(const Profile& profile);

}  // namespace kindling
