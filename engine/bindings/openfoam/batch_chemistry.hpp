// SPDX-License-Identifier: GPL-3.0-or-later
// One kindling solver, set up from kindlingCoeffs and working on OpenFOAM's fields in place.
#pragma once

#include <kindling/kindling.h>

#include <functional>
#include <memory>
#include <vector>

#include "Time.H"
#include "settings.hpp"
#include "volFields.H"

namespace kindling::foam {

struct Gas {
  const Foam::scalarField& rho;
  const Foam::scalarField& T;
  const Foam::PtrList<Foam::volScalarField>& Y;
};
using SpeciesRates = Foam::PtrList<Foam::volScalarField::Internal>;

class BatchChemistry {
 public:
  struct Species {
    std::vector<const char*> names;
    std::vector<double> weights;
  };
  // Takes a cell's forward and reverse rates of progress, in kmol/m3/s for each reaction.
  using ProgressVisitor = std::function<void(Foam::label, const double*, const double*)>;

  BatchChemistry(const Foam::fvMesh& mesh, const Settings& settings,
                 const kindling_mechanism& mechanism, Species species);

  // Fills in the mean rates of the partial densities, and each cell's chemical time scale. Only
  // cells above `least_T` react.
  void solve(const Gas& gas, double least_T, kindling_const_column dt, SpeciesRates& rates,
             Foam::scalarField& time_scales);
  // The same rates at this instant.
  void find_rates(const Gas& gas, SpeciesRates& rates);
  // Leaves out the cells that fail.
  void visit_progress(const Gas& gas, const ProgressVisitor& visit);

 private:
  kindling_cells view_of(const Gas& gas, Foam::label first, Foam::label count);
  kindling_table view_of(SpeciesRates& rates);
  void report_failures(const Gas& gas, kindling_const_column dt);
  void report_work(const kindling_statistics& work) const;
  void predict_time_scales(kindling_const_column dt, Foam::scalarField& time_scales) const;

  const Foam::fvMesh& mesh_;
  Settings settings_;
  Species species_;
  std::size_t reaction_count_;
  bool is_distributed_;
  std::unique_ptr<kindling_solver, void (*)(kindling_solver*)> solver_{nullptr,
                                                                       kindling_solver_free};
  std::vector<double*> fractions_;
  std::vector<double*> rates_;
  std::vector<int32_t> statuses_;
  std::vector<int32_t> reacts_;
};

}  // namespace kindling::foam
