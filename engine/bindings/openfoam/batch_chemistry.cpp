// SPDX-License-Identifier: GPL-3.0-or-later
#include "batch_chemistry.hpp"

#include <kindling/kindling_mpi.h>

#include <algorithm>
#include <fstream>

#include "OSspecific.H"

namespace kindling::foam {
namespace {

void require(int code, const kindling_error& error) {
  if (code == KINDLING_SUCCESS) return;
  FatalErrorInFunction << "kindling: " << error.message << Foam::exit(Foam::FatalError);
}

kindling_mechanism* load(const Foam::dictionary& coefficients, const Foam::fileName& folder,
                         const BatchChemistry::Species& species) {
  auto path = coefficients.getOrDefault<Foam::fileName>("mechanism", "");
  auto thermo = coefficients.getOrDefault<Foam::fileName>("thermo", "");
  kindling_load_options options;
  kindling_load_options_init(&options, sizeof options);
  options.thermo = thermo.expand().c_str();
  if (path.empty()) {
    Foam::mkDir(folder);
    path = folder / "mechanism.yaml";
    std::ofstream(path) << species.mechanism_text();
    options.allow_duplicates = options.allow_unbalanced = 1;  // OpenFOAM checks neither
  }
  kindling_mechanism* mechanism = nullptr;
  kindling_error error;
  require(kindling_mechanism_load(&mechanism, path.expand().c_str(), &options, &error), error);
  return mechanism;
}

}  // namespace

BatchChemistry::BatchChemistry(const Foam::dictionary& coefficients, const Foam::Time& time,
                               const Species& species, double least_temperature)
    : time_(time),
      folder_(time.path() / "kindling"),
      most_change_(coefficients.getOrDefault("maxDeltaY", 1e-3)),
      fractions_(species.names.size()),
      rates_(species.names.size()) {
  kindling_options options;
  kindling_options_init(&options, sizeof options);
  options.reactor = KINDLING_CONSTANT_ENTHALPY;  // as OpenFOAM's own solvers have it
  options.rtol = coefficients.getOrDefault("relTol", options.rtol);
  options.atol = coefficients.getOrDefault("absTol", options.atol);
  options.threads = coefficients.getOrDefault<Foam::label>("threads", 1);
  options.min_temperature_K = least_temperature;
  options.item_count = species.names.size();
  options.species = species.names.data();
  options.molecular_weights = species.weights.data();

  kindling_mechanism* const mechanism = load(coefficients, folder_, species);
  kindling_solver* solver = nullptr;
  kindling_error error;
  const int code = kindling_solver_create(&solver, mechanism, &options, &error);
  kindling_mechanism_free(mechanism);
  require(code, error);
  solver_.reset(solver);
  if (Foam::UPstream::parRun() && Foam::UPstream::allWorlds().size() <= 1 &&
      coefficients.getOrDefault("balance", true)) {
    require(kindling_solver_distribute(solver, MPI_COMM_WORLD, &error), error);
  }
}

void BatchChemistry::solve(const Foam::scalarField& rho, const Foam::scalarField& T,
                           const Foam::PtrList<Foam::volScalarField>& Y, kindling_const_column dt,
                           Foam::PtrList<Foam::volScalarField::Internal>& rates,
                           Foam::scalarField& time_scales) {
  // With mean_rates, the state is only read.
  forAll(Y, i) {
    fractions_[i] = const_cast<double*>(Y[i].cdata());
    rates_[i] = rates[i].data();
  }
  statuses_.resize(rho.size());
  kindling_cells cells;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = rho.size();
  cells.temperature_K.data = const_cast<double*>(T.cdata());
  cells.density.data = rho.cdata();
  cells.species = {nullptr, 1, 0, fractions_.data()};
  cells.dt_s = dt;
  cells.status.data = statuses_.data();
  cells.mean_rates = {nullptr, 1, 0, rates_.data()};
  kindling_error error;
  require(kindling_advance(solver_.get(), &cells, 0, nullptr, &error), error);
  report_failures(cells);

  time_scales = Foam::GREAT;
  for (double* const rate : rates_) {
    forAll(rho, cell) {
      const double time_scale = most_change_ / (std::abs(rate[cell]) + Foam::ROOTVSMALL);
      time_scales[cell] = std::min(time_scales[cell], time_scale);
      rate[cell] *= rho[cell];
    }
  }
}

void BatchChemistry::report_failures(const kindling_cells& cells) {
  const auto is_failure = [](int32_t status) { return status != KINDLING_OK; };
  const auto first = std::find_if(statuses_.begin(), statuses_.end(), is_failure);
  if (first == statuses_.end()) return;
  const Foam::fileName path = folder_ / "failed_cells.csv";
  Foam::mkDir(folder_);
  kindling_error error;
  const int code = kindling_write_failed_cells(solver_.get(), &cells, 0, path.c_str(), &error);
  Foam::Perr << "kindling: " << Foam::label(std::count_if(first, statuses_.end(), is_failure))
             << " cells do not react at time " << time_.timeName() << ", the first because "
             << kindling_status_description(*first) << "; "
             << (code == KINDLING_SUCCESS ? path.c_str() : error.message) << Foam::endl;
}

}  // namespace kindling::foam
