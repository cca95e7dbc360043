/* Advances a few hydrogen cells by one step. Usage: host mechanisms/h2.yaml */
#include <kindling/kindling.h>

#include <stdio.h>
#include <stdlib.h>

enum { cell_count = 4 };

static void require(int code, const kindling_error* error) {
  if (code == KINDLING_SUCCESS) return;
  fprintf(stderr, "%s\n", error->message);
  exit(EXIT_FAILURE);
}

int main(int argc, char** argv) {
  kindling_error error;
  kindling_mechanism* mechanism;
  kindling_solver* solver;
  require(kindling_mechanism_load(&mechanism, argc > 1 ? argv[1] : "h2.yaml", NULL, &error),
          &error);
  require(kindling_solver_create(&solver, mechanism, NULL, &error), &error);

  const size_t species_count = kindling_species_count(mechanism);
  double T[cell_count] = {1000, 1200, 1400, 1600};
  double P = 101325;
  double* Y = calloc(cell_count * species_count, sizeof *Y);
  int32_t status[cell_count];
  for (double* cell = Y; cell < Y + cell_count * species_count; cell += species_count) {
    cell[kindling_species_index(mechanism, "H2")] = 0.028;
    cell[kindling_species_index(mechanism, "O2")] = 0.226;
    cell[kindling_species_index(mechanism, "N2")] = 0.746;
  }

  kindling_cells cells;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = cell_count;
  cells.temperature_K.data = T;
  cells.pressure = (kindling_column){&P, 0}; /* one for all */
  cells.species.data = Y;
  cells.species.cell_stride = (ptrdiff_t)species_count;
  cells.status.data = status;
  require(kindling_advance(solver, &cells, 1e-4, NULL, &error), &error);

  for (int i = 0; i < cell_count; ++i) printf("%.17g %s\n", T[i], kindling_status_name(status[i]));
  free(Y);
  kindling_solver_free(solver);
  kindling_mechanism_free(mechanism);
}
