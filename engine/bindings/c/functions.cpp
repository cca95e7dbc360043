// The C interface's functions, each a guarded call of the C++ one.
#include "bindings/c/handles.hpp"
#include "bindings/c/structs.hpp"
#include "workspace/sole_use.hpp"

using kindling::c::convert;
using kindling::c::guarded;
using kindling::c::required;

namespace {

template <class Action>
int with_cells(kindling_solver* handle, const kindling_cells* cells, kindling_error* error,
               Action action) {
  std::string unseen;
  const int code = guarded(error, [&] {
    kindling_solver& solver = required(handle, "solver");
    const kindling::SoleUse use(solver.in_use);
    const kindling::Cells view = convert(cells, solver.parameters, solver.forcing);
    const kindling::Statistics done = action(solver.solver, view);
    if (done.failed == 0 || view.status || view.count == 0) return;
    unseen = std::to_string(done.failed) + " of " + std::to_string(done.cells) +
             " cells failed and are as they were; a status array would tell which, and why";
  });
  return unseen.empty() ? code : kindling::c::report(error, KINDLING_CELLS_FAILED, unseen);
}

// The same, for a call that has statistics to give.
template <class Action>
int with_counts(kindling_solver* handle, const kindling_cells* cells,
                kindling_statistics* statistics, kindling_error* error, Action action) {
  return with_cells(handle, cells, error, [&](auto& own, const auto& view) {
    kindling::c::check(statistics);
    const kindling::Statistics done = action(own, view);
    kindling::c::store(done, statistics);
    return done;
  });
}

}  // namespace

const char* kindling_status_name(int32_t status) {
  return status_name(static_cast<kindling::Status>(status));
}

const char* kindling_status_description(int32_t status) {
  return status_description(static_cast<kindling::Status>(status));
}

int kindling_mechanism_load(kindling_mechanism** mechanism, const char* path,
                            const kindling_load_options* options, kindling_error* error) {
  return guarded(error, [&] {
    required(mechanism, "mechanism") = nullptr;
    *mechanism =
        new kindling_mechanism{kindling::Mechanism(&required(path, "path"), convert(options))};
  });
}

void kindling_mechanism_free(kindling_mechanism* mechanism) { delete mechanism; }

int kindling_has_thermodynamics(const kindling_mechanism* mechanism) {
  return mechanism != nullptr && mechanism->mechanism.has_thermodynamics() ? 1 : 0;
}

size_t kindling_species_count(const kindling_mechanism* mechanism) {
  return mechanism != nullptr ? mechanism->mechanism.species_count() : 0;
}

size_t kindling_reaction_count(const kindling_mechanism* mechanism) {
  return mechanism != nullptr ? mechanism->mechanism.reaction_count() : 0;
}

const char* kindling_species_name(const kindling_mechanism* mechanism, size_t species) {
  if (species >= kindling_species_count(mechanism)) return nullptr;
  return mechanism->mechanism.species_name(species).c_str();
}

ptrdiff_t kindling_species_index(const kindling_mechanism* mechanism, const char* name) {
  if (mechanism == nullptr || name == nullptr) return -1;
  const auto species = mechanism->mechanism.species_index(name);
  return species ? static_cast<ptrdiff_t>(*species) : -1;
}

double kindling_molecular_weight(const kindling_mechanism* mechanism, size_t species) {
  if (species >= kindling_species_count(mechanism)) return 0;
  return mechanism->mechanism.molecular_weight(species);
}

size_t kindling_element_count(const kindling_mechanism* mechanism) {
  return mechanism != nullptr ? mechanism->mechanism.element_count() : 0;
}

const char* kindling_element_name(const kindling_mechanism* mechanism, size_t element) {
  if (element >= kindling_element_count(mechanism)) return nullptr;
  return mechanism->mechanism.element_name(element).c_str();
}

double kindling_atoms(const kindling_mechanism* mechanism, size_t species, size_t element) {
  if (species >= kindling_species_count(mechanism)) return 0;
  if (element >= kindling_element_count(mechanism)) return 0;
  return mechanism->mechanism.atoms(species, element);
}

const char* kindling_equation(const kindling_mechanism* mechanism, size_t reaction) {
  if (reaction >= kindling_reaction_count(mechanism)) return nullptr;
  const char* text = nullptr;
  guarded(nullptr, [&] { text = mechanism->mechanism.equation(reaction).c_str(); });
  return text;
}

uint64_t kindling_fingerprint(const kindling_mechanism* mechanism) {
  return mechanism != nullptr ? mechanism->mechanism.fingerprint() : 0;
}

int kindling_mechanism_write(const kindling_mechanism* mechanism, const char* path,
                             kindling_error* error) {
  return guarded(
      error, [&] { required(mechanism, "mechanism").mechanism.write(&required(path, "path")); });
}

const char* kindling_warning(const kindling_mechanism* mechanism, size_t index) {
  if (mechanism == nullptr || index >= mechanism->mechanism.warnings().size()) return nullptr;
  return mechanism->mechanism.warnings()[index].c_str();
}

int kindling_solver_create(kindling_solver** solver, const kindling_mechanism* mechanism,
                           const kindling_options* options, kindling_error* error) {
  return guarded(error, [&] {
    required(solver, "solver") = nullptr;
    const kindling::Mechanism& loaded = required(mechanism, "mechanism").mechanism;
    *solver = new kindling_solver{.mechanism = loaded, .options = convert(options, loaded)};
  });
}

void kindling_solver_free(kindling_solver* solver) { delete solver; }

int kindling_advance(kindling_solver* solver, const kindling_cells* cells, double dt_s,
                     kindling_statistics* statistics, kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return solver->advance ? solver->advance(view, dt_s) : own.advance(view, dt_s);
  });
}

int kindling_trace(kindling_solver* solver, const kindling_cells* cells,
                   const kindling_schedule* schedule, kindling_observer observer, void* context,
                   kindling_statistics* statistics, kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    required(observer, "observer");
    return own.trace(view, convert(schedule), [&](const kindling::Snapshot& snapshot) {
      const kindling_snapshot now = convert(snapshot);
      return observer(&now, context) != 0;
    });
  });
}

int kindling_ignition_delays(kindling_solver* solver, const kindling_cells* cells,
                             const kindling_ignition* ignition, kindling_statistics* statistics,
                             kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.ignition_delays(view, convert(ignition));
  });
}

int kindling_flames(kindling_solver* solver, const kindling_cells* cells,
                    const kindling_flame_arrays* arrays, kindling_statistics* statistics,
                    kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.flames(view, convert(arrays));
  });
}

int kindling_steady_states(kindling_solver* solver, const kindling_cells* cells, int32_t branch,
                           const kindling_column* extinction_s, kindling_statistics* statistics,
                           kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.steady_states(view, static_cast<kindling::Branch>(branch), convert(extinction_s));
  });
}

int kindling_reduce(kindling_solver* solver, const kindling_cells* cells,
                    const kindling_reduction_goal* goal, kindling_mechanism** reduced,
                    kindling_statistics* statistics, kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& /*own*/, const auto& view) {
    required(reduced, "reduced") = nullptr;
    kindling::Reduction found = reduce(solver->mechanism, view, convert(goal), solver->options);
    *reduced = new kindling_mechanism{found.mechanism};
    found.statistics.failed = 0;  // those of mechanisms that were turned down
    return found.statistics;
  });
}

int kindling_properties(kindling_solver* solver, const kindling_cells* cells,
                        const kindling_property_arrays* arrays, kindling_statistics* statistics,
                        kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.properties(view, convert(arrays));
  });
}

int kindling_transport(kindling_solver* solver, const kindling_cells* cells,
                       const kindling_column* viscosity, const kindling_column* conductivity,
                       const kindling_table* diffusion, kindling_statistics* statistics,
                       kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.transport(view, convert(viscosity), convert(conductivity), convert(diffusion));
  });
}

int kindling_equilibrate(kindling_solver* solver, const kindling_cells* cells,
                         kindling_statistics* statistics, kindling_error* error) {
  return with_counts(solver, cells, statistics, error,
                     [&](auto& own, const auto& view) { return own.equilibrate(view); });
}

int kindling_reflect_shock(kindling_solver* solver, const kindling_cells* cells,
                           const kindling_const_column* speed, kindling_statistics* statistics,
                           kindling_error* error) {
  return with_counts(solver, cells, statistics, error, [&](auto& own, const auto& view) {
    return own.reflect_shock(view, {required(speed, "speed").data, speed->stride});
  });
}

int kindling_write_failed_cells(kindling_solver* solver, const kindling_cells* cells, double dt_s,
                                const char* path, kindling_error* error) {
  return with_cells(solver, cells, error, [&](auto& own, const auto& view) {
    own.write_failed_cells(view, dt_s, &required(path, "path"));
    return kindling::Statistics();
  });
}

int kindling_production_rates(kindling_solver* solver, const kindling_cells* cells,
                              const kindling_table* rates, kindling_error* error) {
  return with_cells(solver, cells, error, [&](auto& own, const auto& view) {
    return own.production_rates(view, convert(rates));
  });
}

int kindling_reaction_rates(kindling_solver* solver, const kindling_cells* cells,
                            const kindling_table* forward, const kindling_table* reverse,
                            kindling_error* error) {
  return with_cells(solver, cells, error, [&](auto& own, const auto& view) {
    return own.reaction_rates(view, convert(forward), convert(reverse));
  });
}

int kindling_jacobian(kindling_solver* solver, const kindling_cells* cells,
                      const kindling_table* values, const kindling_table* by_temperature,
                      kindling_error* error) {
  return with_cells(solver, cells, error, [&](auto& own, const auto& view) {
    return own.jacobian(view, convert(values), convert(by_temperature));
  });
}

int kindling_jacobian_pattern(kindling_solver* solver, size_t* size, const int32_t** column_starts,
                              const int32_t** rows, kindling_error* error) {
  return guarded(error, [&] {
    const kindling::SparsePattern pattern = required(solver, "solver").solver.jacobian_pattern();
    required(size, "size") = pattern.size;
    required(column_starts, "column_starts") = pattern.column_starts.data();
    required(rows, "rows") = pattern.rows.data();
  });
}
