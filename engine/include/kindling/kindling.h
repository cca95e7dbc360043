/* The C interface. Each name means what it does in the C++ headers, which describe it.
 *
 * Start every struct that has a `size` with its _init function. Later releases add members at the
 * end, and a program that was compiled without them gets their defaults. */
#ifndef KINDLING_H
#define KINDLING_H

#include <kindling/export.h>
#include <kindling/kindling_declarations.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What functions return. A cell that fails gets a status. Only a call whose cells have no status
 * array returns KINDLING_CELLS_FAILED for it, after it has done the others. */
enum {
  KINDLING_SUCCESS,
  KINDLING_UNUSABLE_INPUT,
  KINDLING_OUT_OF_MEMORY,
  KINDLING_INTERNAL_ERROR,
  KINDLING_CELLS_FAILED
};

/* Every `error` argument may be NULL. */
typedef struct kindling_error {
  int32_t code;
  char message[4092];
} kindling_error;

typedef int32_t kindling_choice; /* a value of an enumeration */
typedef int32_t kindling_flag;   /* zero or one */

KINDLING_API const char* kindling_status_name(int32_t status);
KINDLING_API const char* kindling_status_description(int32_t status);

/* Mechanisms */

typedef struct kindling_mechanism kindling_mechanism;

typedef struct kindling_load_options {
  size_t size;
  const char* thermo;
  const char* phase;
  const char* transport;
  kindling_flag allow_duplicates, allow_unbalanced;
  const char* const* constants;
  size_t constants_count;
} kindling_load_options;
KINDLING_API void kindling_load_options_init(kindling_load_options* options, size_t size);

/* `options` may be NULL. The mechanism may be freed while its solvers live on. */
KINDLING_API int kindling_mechanism_load(kindling_mechanism** mechanism, const char* path,
                                         const kindling_load_options* options,
                                         kindling_error* error);
KINDLING_API void kindling_mechanism_free(kindling_mechanism* mechanism);

/* For an argument out of range these give NULL, -1 or 0. Texts last as long as the mechanism. */
KINDLING_API int kindling_has_thermodynamics(const kindling_mechanism* mechanism);
KINDLING_API size_t kindling_species_count(const kindling_mechanism* mechanism);
KINDLING_API size_t kindling_reaction_count(const kindling_mechanism* mechanism);
KINDLING_API const char* kindling_species_name(const kindling_mechanism* mechanism, size_t species);
KINDLING_API ptrdiff_t kindling_species_index(const kindling_mechanism* mechanism,
                                              const char* name);
KINDLING_API double kindling_molecular_weight(const kindling_mechanism* mechanism, size_t species);
KINDLING_API size_t kindling_element_count(const kindling_mechanism* mechanism);
KINDLING_API const char* kindling_element_name(const kindling_mechanism* mechanism, size_t element);
KINDLING_API double kindling_atoms(const kindling_mechanism* mechanism, size_t species,
                                   size_t element);
KINDLING_API const char* kindling_equation(const kindling_mechanism* mechanism, size_t reaction);
KINDLING_API uint64_t kindling_fingerprint(const kindling_mechanism* mechanism);
KINDLING_API int kindling_mechanism_write(const kindling_mechanism* mechanism, const char* path,
                                          kindling_error* error);
KINDLING_API const char* kindling_warning(const kindling_mechanism* mechanism, size_t index);

/* Solvers */

typedef struct kindling_solver kindling_solver;

typedef struct kindling_units {
  double length_m, mass_kg, amount_kmol;
} kindling_units;

typedef struct kindling_options {
  size_t size;
  kindling_choice reactor, basis, linear_solver, isa;
  int32_t threads, max_steps;
  double rtol;
  double atol; /* 0 means the default */
  double max_undershoot, max_sum_error, min_temperature_K;
  kindling_units units;
  size_t item_count; /* of the next three; 0 means the mechanism's count of species */
  const char* const* species;
  const double* molecular_weights;
  const double* species_atol;
  kindling_flag conserve;
  size_t replaced_species_count;
  const char* const* replaced_species;
  size_t multiplied_reaction_count;
  const size_t* multiplied_reactions;
  kindling_choice kernels;
  size_t quasi_steady_count;
  const char* const* quasi_steady;
  int (*progress)(size_t cells_begun, void* context); /* returns 0 to cancel */
  void* progress_context;
  kindling_choice precision;
} kindling_options;
KINDLING_API void kindling_options_init(kindling_options* options, size_t size);

/* `options` may be NULL. They are copied. */
KINDLING_API int kindling_solver_create(kindling_solver** solver,
                                        const kindling_mechanism* mechanism,
                                        const kindling_options* options, kindling_error* error);
KINDLING_API void kindling_solver_free(kindling_solver* solver);

/* Calls on cells */

/* No arrays, and every column's stride 1. A table's cell_stride must be set. */
KINDLING_API void kindling_cells_init(kindling_cells* cells, size_t size);

typedef struct kindling_statistics {
  size_t size;
  size_t cells, failed;
  double seconds;
  uint64_t steps, rhs, jacobians, factorizations, fallbacks;
  int32_t algebraic_rows, isa, lanes, threads, ranks;
  int32_t kernels;
  uint64_t retries, float_cells, double_cells;
} kindling_statistics;
KINDLING_API void kindling_statistics_init(kindling_statistics* statistics, size_t size);

/* `statistics` may be NULL. */
KINDLING_API int kindling_advance(kindling_solver* solver, const kindling_cells* cells, double dt_s,
                                  kindling_statistics* statistics, kindling_error* error);
KINDLING_API int kindling_write_failed_cells(kindling_solver* solver, const kindling_cells* cells,
                                             double dt_s, const char* path, kindling_error* error);

typedef struct kindling_schedule {
  size_t size;
  kindling_flag diurnal_sun;
  double start_s, end_s;
  size_t time_count; /* 0 means the start and every step */
  const double* times_s;
} kindling_schedule;
KINDLING_API void kindling_schedule_init(kindling_schedule* schedule, size_t size);

/* The library fills it. It lasts, with its arrays, until the observer returns. */
typedef struct kindling_snapshot {
  size_t size;
  size_t cell;
  double time_s, temperature_K, pressure;
  size_t species_count, budget_count, sensitivity_count;
  const double *species, *budget, *sensitivity;
  size_t exchange_count;
  const double* exchange;
} kindling_snapshot;

/* Returns 0 to end that cell's history there. */
typedef int (*kindling_observer)(const kindling_snapshot* now, void* context);
KINDLING_API int kindling_trace(kindling_solver* solver, const kindling_cells* cells,
                                const kindling_schedule* schedule, kindling_observer observer,
                                void* context, kindling_statistics* statistics,
                                kindling_error* error);

typedef struct kindling_ignition {
  size_t size;
  const char* criterion;
  double rise_K, end_s;
  kindling_column delay_s, first_stage_s, auto_delay_s;
} kindling_ignition;
KINDLING_API void kindling_ignition_init(kindling_ignition* ignition, size_t size);
KINDLING_API int kindling_ignition_delays(kindling_solver* solver, const kindling_cells* cells,
                                          const kindling_ignition* ignition,
                                          kindling_statistics* statistics, kindling_error* error);

typedef struct kindling_flame_arrays {
  size_t size;
  double allowed_error; /* `error` in C++ */
  int32_t soret;
  kindling_column speed, thickness;
  kindling_table profiles;
  size_t profile_points;
} kindling_flame_arrays;
KINDLING_API void kindling_flame_arrays_init(kindling_flame_arrays* arrays, size_t size);
KINDLING_API int kindling_flames(kindling_solver* solver, const kindling_cells* cells,
                                 const kindling_flame_arrays* arrays,
                                 kindling_statistics* statistics, kindling_error* error);

/* `extinction_s` is NULL but for KINDLING_EXTINCTION. */
KINDLING_API int kindling_steady_states(kindling_solver* solver, const kindling_cells* cells,
                                        kindling_choice branch, const kindling_column* extinction_s,
                                        kindling_statistics* statistics, kindling_error* error);

typedef struct kindling_reduction_goal {
  size_t size;
  double allowed_error; /* `error` in C++ */
  const char* criterion;
  double rise_K, end_s;
  size_t keep_count;
  const char* const* keep;
  size_t targets_count;
  const char* const* targets;
  double unburnt_temperature_K;
} kindling_reduction_goal;
KINDLING_API void kindling_reduction_goal_init(kindling_reduction_goal* goal, size_t size);
/* Reduces the solver's mechanism, with the solver's options. `goal` may be NULL. */
KINDLING_API int kindling_reduce(kindling_solver* solver, const kindling_cells* cells,
                                 const kindling_reduction_goal* goal, kindling_mechanism** reduced,
                                 kindling_statistics* statistics, kindling_error* error);

KINDLING_API void kindling_property_arrays_init(kindling_property_arrays* arrays, size_t size);
/* `arrays` may be NULL, where only the temperature or the pressure is wanted. */
KINDLING_API int kindling_properties(kindling_solver* solver, const kindling_cells* cells,
                                     const kindling_property_arrays* arrays,
                                     kindling_statistics* statistics, kindling_error* error);
/* Each of the three may be NULL. */
KINDLING_API int kindling_transport(kindling_solver* solver, const kindling_cells* cells,
                                    const kindling_column* viscosity,
                                    const kindling_column* conductivity,
                                    const kindling_table* diffusion,
                                    kindling_statistics* statistics, kindling_error* error);
KINDLING_API int kindling_equilibrate(kindling_solver* solver, const kindling_cells* cells,
                                      kindling_statistics* statistics, kindling_error* error);
KINDLING_API int kindling_reflect_shock(kindling_solver* solver, const kindling_cells* cells,
                                        const kindling_const_column* speed,
                                        kindling_statistics* statistics, kindling_error* error);

KINDLING_API int kindling_production_rates(kindling_solver* solver, const kindling_cells* cells,
                                           const kindling_table* rates, kindling_error* error);
KINDLING_API int kindling_reaction_rates(kindling_solver* solver, const kindling_cells* cells,
                                         const kindling_table* forward,
                                         const kindling_table* reverse, kindling_error* error);
/* `by_temperature` may be NULL. */
KINDLING_API int kindling_jacobian(kindling_solver* solver, const kindling_cells* cells,
                                   const kindling_table* values,
                                   const kindling_table* by_temperature, kindling_error* error);
/* Compressed sparse columns. The arrays last as long as the solver. */
KINDLING_API int kindling_jacobian_pattern(kindling_solver* solver, size_t* size,
                                           const int32_t** column_starts, const int32_t** rows,
                                           kindling_error* error);

#ifdef __cplusplus
}
#endif
#endif
