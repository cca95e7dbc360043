// SPDX-License-Identifier: GPL-3.0-or-later
// One kindling solver, set up from kindlingCoeffs and working on OpenFOAM's fields in place.
#pragma once

#include <kindling/kindling.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "Time.H"
#include "settings.hpp"
#include "volFields.H"

namespace kindling::foam {

class BatchChemistry {
 public:
  struct Species {
    std::vector<const char*> names;
    std::vector<double> weights;
    std::function<std::string()> mechanism_text;
  };

  BatchChemistry(const Foam::dictionary& chemistry_properties, const Foam::fvMesh& mesh,
                 const Species& species, double least_temperature);

  // Fills in the mean rates of the partial densities, and each cell's chemical time scale.
  void solve(const Foam::scalarField& rho, const Foam::scalarField& T,
             const Foam::PtrList<Foam::volScalarField>& Y, kindling_const_column dt,
             Foam::PtrList<Foam::volScalarField::Internal>& rates, Foam::scalarField& time_scales);

 private:
  void report_failures(const kindling_cells& cells);
  void predict_time_scales(kindling_const_column dt, Foam::scalarField& time_scales) const;

  const Foam::fvMesh& mesh_;
  Settings settings_;
  Foam::fileName folder_;
  std::unique_ptr<kindling_solver, void (*)(kindling_solver*)> solver_{nullptr,
                                                                       kindling_solver_free};
  std::vector<double*> fractions_;
  std::vector<double*> rates_;
  std::vector<int32_t> statuses_;
};

}  // namespace kindling::foam
