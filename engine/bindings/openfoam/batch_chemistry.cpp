// SPDX-License-Identifier: GPL-3.0-or-later
#include "batch_chemistry.hpp"

#include <dlfcn.h>
#include <kindling/kindling_mpi.h>

#include <algorithm>
#include <utility>

#include "OSspecific.H"
#include "require.hpp"
#include "time_scale.hpp"

namespace kindling::foam {
namespace {

// So few cells' rates of progress stay in the cache.
constexpr Foam::label cells_per_visit = 128;
constexpr double no_time = 0;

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

BatchChemistry::BatchChemistry(const Foam::fvMesh& mesh, const Settings& settings,
                               const kindling_mechanism& mechanism, Species species)
    : mesh_(mesh),
      settings_(settings),
      species_(std::move(species)),
      reaction_count_(kindling_reaction_count(&mechanism)),
      is_distributed_(Foam::UPstream::parRun() && Foam::UPstream::allWorlds().size() <= 1 &&
                      settings.balance),
      fractions_(species_.names.size()),
      rates_(species_.names.size()) {
  kindling_options options = settings_.options;
  options.reactor = KINDLING_CONSTANT_ENTHALPY;  // as OpenFOAM's own solvers have it
  options.item_count = species_.names.size();
  options.species = species_.names.data();
  options.molecular_weights = species_.weights.data();

  kindling_solver* solver = nullptr;
  kindling_error error;
  require(kindling_solver_create(&solver, &mechanism, &options, &error), error);
  solver_.reset(solver);
  if (is_distributed_) {
    require_same_mpi();
    require(kindling_solver_distribute(solver, MPI_COMM_WORLD, &error), error);
  }
}

// Every call here only reads the state.
kindling_cells BatchChemistry::view_of(const Gas& gas, Foam::label first, Foam::label count) {
  forAll(gas.Y, i) fractions_[i] = const_cast<double*>(gas.Y[i].cdata()) + first;
  statuses_.resize(gas.T.size());
  kindling_cells cells;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = count;
  cells.temperature_K.data = const_cast<double*>(gas.T.cdata()) + first;
  cells.density.data = gas.rho.cdata() + first;
  cells.species = {nullptr, 1, 0, fractions_.data()};
  cells.status.data = statuses_.data() + first;
  return cells;
}

kindling_table BatchChemistry::view_of(SpeciesRates& rates) {
  forAll(rates, i) rates_[i] = rates[i].data();
  return {nullptr, 1, 0, rates_.data()};
}

void BatchChemistry::solve(const Gas& gas, double least_T, kindling_const_column dt,
                           SpeciesRates& rates, Foam::scalarField& time_scales) {
  reacts_.resize(gas.T.size());
  // A temperature that is not positive must fail, and not pass for a cold one.
  forAll(gas.T, cell) reacts_[cell] = !(gas.T[cell] > 0 && gas.T[cell] <= least_T);
  kindling_cells cells = view_of(gas, 0, gas.T.size());
  cells.dt_s = dt;
  cells.mask.data = reacts_.data();
  cells.mean_rates = view_of(rates);
  kindling_statistics work;
  kindling_statistics_init(&work, sizeof work);
  kindling_error error;
  require(kindling_advance(solver_.get(), &cells, 0, &work, &error), error);
  report_failures(gas, dt);
  report_work(work);
  predict_time_scales(dt, time_scales);
  for (auto& rate : rates) rate.field() *= gas.rho;
}

void BatchChemistry::find_rates(const Gas& gas, SpeciesRates& rates) {
  const kindling_cells cells = view_of(gas, 0, gas.T.size());
  const kindling_table table = view_of(rates);
  kindling_error error;
  require(kindling_production_rates(solver_.get(), &cells, &table, &error), error);
  report_failures(gas, {&no_time, 0});
  forAll(rates, i) {
    forAll(rates[i], cell) {
      rates[i][cell] = is_failure(statuses_[cell]) ? 0 : rates[i][cell] * species_.weights[i];
    }
  }
}

void BatchChemistry::visit_progress(const Gas& gas, const ProgressVisitor& visit) {
  const auto row = static_cast<std::ptrdiff_t>(2 * reaction_count_);
  std::vector<double> values(std::min(cells_per_visit, gas.T.size()) * row);
  const kindling_table forward{values.data(), row, 1, nullptr};
  const kindling_table reverse{values.data() + reaction_count_, row, 1, nullptr};
  for (Foam::label first = 0; row > 0 && first < gas.T.size(); first += cells_per_visit) {
    const Foam::label count = std::min(cells_per_visit, gas.T.size() - first);
    const kindling_cells cells = view_of(gas, first, count);
    kindling_error error;
    require(kindling_reaction_rates(solver_.get(), &cells, &forward, &reverse, &error), error);
    for (Foam::label k = 0; k < count; ++k) {
      if (is_failure(statuses_[first + k])) continue;
      visit(first + k, forward.data + k * row, reverse.data + k * row);
    }
  }
  report_failures(gas, {&no_time, 0});
}

void BatchChemistry::report_work(const kindling_statistics& work) const {
  // A distributed solver has summed over the ranks already.
  const auto total = [&](double own) {
    const double sum = is_distributed_ ? own : Foam::returnReduce(own, Foam::sumOp<double>());
    return static_cast<uint64_t>(sum);
  };
  Foam::Info << "kindling " KINDLING_VERSION ": " << total(work.cells) << " cells in "
             << Foam::returnReduce(work.seconds, Foam::maxOp<double>()) << " s, "
             << total(work.steps) << " steps, " << total(work.retries) << " retries" << Foam::endl;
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

void BatchChemistry::report_failures(const Gas& gas, kindling_const_column dt) {
  const auto first = std::find_if(statuses_.begin(), statuses_.end(), is_failure);
  if (first == statuses_.end()) return;
  const Foam::fileName path = settings_.folder / "failed_cells.csv";
  Foam::mkDir(settings_.folder);
  kindling_cells cells = view_of(gas, 0, gas.T.size());
  cells.dt_s = dt;
  kindling_error error;
  const int code = kindling_write_failed_cells(solver_.get(), &cells, 0, path.c_str(), &error);

  const Foam::label cell = first - statuses_.begin();
  Foam::OStringStream text;
  text << "kindling: cell " << cell;
  if (Foam::UPstream::parRun()) text << " of processor " << Foam::UPstream::myProcNo();
  // mesh.C() would talk to the other ranks, which may have no failure to report.
  text << " at " << mesh_.cellCentres()[cell] << ", with T = " << gas.T[cell]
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
