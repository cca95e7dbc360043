// SPDX-License-Identifier: GPL-3.0-or-later
#include "batch_chemistry.hpp"

#include <dlfcn.h>
#include <kindling/kindling_mpi.h>

#include <algorithm>
#include <fstream>

#include "OSspecific.H"
#include "time_scale.hpp"

namespace kindling::foam {
namespace {

void require(int code, const kindling_error& error) {
  if (code == KINDLING_SUCCESS) return;
  FatalErrorInFunction << "kindling: " << error.message << Foam::exit(Foam::FatalError);
}

kindling_mechanism* load(const Settings& settings, const Foam::fileName& folder,
                         const BatchChemistry::Species& species) {
  Foam::fileName path = settings.mechanism;
  kindling_load_options options;
  kindling_load_options_init(&options, sizeof options);
  options.thermo = settings.thermo.c_str();
  if (path.empty()) {
    Foam::mkDir(folder);
    path = folder / "mechanism.yaml";
    std::ofstream(path) << species.mechanism_text();
    options.allow_duplicates = options.allow_unbalanced = 1;  // OpenFOAM checks neither
  }
  kindling_mechanism* mechanism = nullptr;
  kindling_error error;
  require(kindling_mechanism_load(&mechanism, path.c_str(), &options, &error), error);
  return mechanism;
}

// The file that holds a function, or "" if there is none.
Foam::fileName library_of(void* function) {
  Dl_info info;
  return dladdr(function, &info) != 0 ? info.dli_fname : "";
}

// Two MPIs have the same functions but different handles, so a mixture crashes in its first call.
// Profilers replace MPI_Init, but leave PMPI_Init alone.
void require_same_mpi() {
  const auto balancer = library_of(reinterpret_cast<void*>(&kindling_solver_distribute));
  void* const handle = dlopen(balancer.c_str(), RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) return;
  const auto kindlings = library_of(dlsym(handle, "PMPI_Init"));
  const auto openfoams = library_of(dlsym(RTLD_DEFAULT, "PMPI_Init"));
  dlclose(handle);
  if (kindlings == openfoams) return;
  FatalErrorInFunction << "kindling: " << balancer << " was built with another MPI, " << kindlings
                       << ", than OpenFOAM's " << openfoams
                       << ". Build the plug-in with ./dev plugin, or set 'balance false;'."
                       << Foam::exit(Foam::FatalError);
}

bool is_failure(int32_t status) { return status != KINDLING_OK; }

}  // namespace

BatchChemistry::BatchChemistry(const Foam::dictionary& chemistry_properties,
                               const Foam::fvMesh& mesh, const Species& species,
                               double least_temperature)
    : mesh_(mesh),
      settings_(read_settings(chemistry_properties)),
      folder_(mesh.time().path() / "kindling"),
      fractions_(species.names.size()),
      rates_(species.names.size()) {
  kindling_options options = settings_.options;
  options.reactor = KINDLING_CONSTANT_ENTHALPY;  // as OpenFOAM's own solvers have it
  options.min_temperature_K = least_temperature;
  options.item_count = species.names.size();
  options.species = species.names.data();
  options.molecular_weights = species.weights.data();

  kindling_mechanism* const mechanism = load(settings_, folder_, species);
  kindling_solver* solver = nullptr;
  kindling_error error;
  const int code = kindling_solver_create(&solver, mechanism, &options, &error);
  kindling_mechanism_free(mechanism);
  require(code, error);
  solver_.reset(solver);
  if (Foam::UPstream::parRun() && Foam::UPstream::allWorlds().size() <= 1 && settings_.balance) {
    require_same_mpi();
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
  predict_time_scales(dt, time_scales);
  for (auto& rate : rates) rate.field() *= rho;
}

void BatchChemistry::predict_time_scales(kindling_const_column dt,
                                         Foam::scalarField& time_scales) const {
  const auto step_s = [&](Foam::label cell) { return dt.data[cell * dt.stride]; };
  Foam::scalarField fastest(time_scales.size(), 1 / Foam::GREAT);
  for (std::size_t i = 0; i < rates_.size(); ++i) {
    forAll(fastest, cell) {
      fastest[cell] =
          std::max(fastest[cell], inverse_time_scale(fractions_[i][cell], rates_[i][cell],
                                                     step_s(cell), settings_.max_delta_y));
    }
  }
  // A failed cell has no rates, but is not at rest: its step must not grow.
  forAll(fastest, cell) {
    time_scales[cell] = is_failure(statuses_[cell]) ? step_s(cell) : 1 / fastest[cell];
  }
}

void BatchChemistry::report_failures(const kindling_cells& cells) {
  const auto first = std::find_if(statuses_.begin(), statuses_.end(), is_failure);
  if (first == statuses_.end()) return;
  const Foam::fileName path = folder_ / "failed_cells.csv";
  Foam::mkDir(folder_);
  kindling_error error;
  const int code = kindling_write_failed_cells(solver_.get(), &cells, 0, path.c_str(), &error);

  const Foam::label cell = first - statuses_.begin();
  Foam::OStringStream text;
  text << "kindling: cell " << cell;
  if (Foam::UPstream::parRun()) text << " of processor " << Foam::UPstream::myProcNo();
  // mesh.C() would talk to the other ranks, which may have no failure to report.
  text << " at " << mesh_.cellCentres()[cell] << ", with T = " << cells.temperature_K.data[cell]
       << " K, failed at time " << mesh_.time().timeName() << ": " << kindling_status_name(*first)
       << ", " << kindling_status_description(*first)
       << ".\nFailed cells: " << Foam::label(std::count_if(first, statuses_.end(), is_failure))
       << "; " << (code == KINDLING_SUCCESS ? path.c_str() : error.message);
  if (settings_.on_failure == OnFailure::stop) {
    FatalErrorInFunction << text.str().c_str()
                         << "\nWith 'onFailure warn;' in kindlingCoeffs, the run goes on and such "
                            "cells do not react."
                         << Foam::exit(Foam::FatalError);
  }
  Foam::Perr << text.str().c_str() << "\nThese cells do not react in this step." << Foam::endl;
}

}  // namespace kindling::foam
