// The part of a flame's work that is done on lanes, behind an interface that is the same for every
// instruction set.
#pragma once

#include "flame/profile.hpp"
#include "reactor/cell_problem.hpp"

namespace kindling {

// The terms of a profile's equations. The fields have its rows, with the enthalpy in T's place.
struct FlameTerms {
  enum Bulk : std::size_t {
    density,
    enthalpy,
    diffusion_length,  // conductivity over cp, between a point and the next
    bulk_count,
  };

  Field fluxes;   // from each point to the next, over the mass flux
  Field sources;  // of each control volume, which the eigenvalue is to multiply
  Field bulk;
};

class FlameLanes {
 public:
  virtual ~FlameLanes() = default;

  // The cell gives the rate multipliers.
  virtual void start(const CellProblem& cell, bool has_soret) = 0;

  // The others use the species' enthalpies that this has found last.
  virtual void find_sources(const Profile& profile, FlameTerms& terms) = 0;
  virtual void find_fluxes(const Profile& profile, FlameTerms& terms) = 0;

  // Factors the Jacobian of an implicit Euler step, at a fixed eigenvalue. The chemistry's part is
  // exact, and that of the fluxes leaves out how the composition changes the transport properties.
  // Returns the sign of its determinant.
  virtual double factor(const Profile& profile, double inverse_step) = 0;
  virtual void solve(Field& values) = 0;
  virtual void solve_transposed(Field& values) = 0;
  // Adds the gradient of the weighted sum of the fluxes, as that Jacobian has it.
  virtual void add_flux_gradient(const Field& weights, Field& gradient) = 0;

  // Each reaction's part in the weighted sum of the sources.
  virtual std::vector<double> split_sources(const Profile& profile, const Field& weights) = 0;
};

}  // namespace kindling
