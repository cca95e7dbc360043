#include <kindling/kindling_mpi.h>

#include <stdio.h>

int main(int argc, char** argv) {
  static double T[4] = {1000, 1200, 1400, 1600}, P = 101325, Y[4][10];
  int rank;
  kindling_mechanism* mechanism;
  kindling_solver* solver;
  kindling_cells cells;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  kindling_mechanism_load(&mechanism, argv[1], NULL, NULL);
  kindling_solver_create(&solver, mechanism, NULL, NULL);
  if (kindling_solver_distribute(solver, MPI_COMM_WORLD, NULL)) return 1;
  for (int i = 0; i < 4; ++i) Y[i][0] = 0.028, Y[i][3] = 0.226, Y[i][9] = 0.746;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = rank == 0 ? 4 : 0;
  cells.temperature_K.data = T;
  cells.pressure = (kindling_column){&P, 0};
  cells.species = (kindling_table){Y[0], 10, 1, NULL};
  if (kindling_advance(solver, &cells, 1e-4, NULL, NULL)) return 2;
  for (size_t i = 0; i < cells.count; ++i) printf("%.17g ok\n", T[i]);
  kindling_solver_free(solver);
  MPI_Finalize();
}
