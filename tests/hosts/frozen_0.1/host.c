#include <kindling/kindling.h>

#include <stdio.h>

int main(int argc, char** argv) {
  static double T[4] = {1000, 1200, 1400, 1600}, Y[10][4], rates[4][29], reverse[4][29];
  double P = 101325, dt = 1e-4, heat[4], *pointers[10];
  const char* names[10];
  int32_t status[4], cost[4];
  kindling_error error;
  kindling_load_options load;
  kindling_options options;
  kindling_cells cells;
  kindling_statistics statistics;
  kindling_mechanism* mechanism;
  kindling_solver* solver;

  kindling_load_options_init(&load, sizeof load);
  load.phase = "gas";
  if (argc < 2 || kindling_mechanism_load(&mechanism, argv[1], &load, &error)) return 1;
  for (size_t item = 0; item < 10; ++item) {
    names[item] = kindling_species_name(mechanism, 9 - item);
    pointers[item] = Y[9 - item];
  }
  kindling_options_init(&options, sizeof options);
  options.reactor = KINDLING_CONSTANT_PRESSURE;
  options.item_count = kindling_species_count(mechanism);
  options.species = names;
  if (kindling_solver_create(&solver, mechanism, &options, &error)) return 2;
  kindling_mechanism_free(mechanism);

  for (int i = 0; i < 4; ++i) Y[0][i] = 0.028, Y[3][i] = 0.226, Y[9][i] = 0.746;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = 4;
  cells.temperature_K.data = T;
  cells.pressure = (kindling_column){&P, 0};
  cells.species = (kindling_table){.cell_stride = 1, .items = pointers};
  cells.dt_s = (kindling_const_column){&dt, 0};
  cells.status.data = status;
  cells.cost.data = cost;
  cells.heat_release.data = heat;
  kindling_statistics_init(&statistics, sizeof statistics);
  if (kindling_advance(solver, &cells, 0, &statistics, &error) != KINDLING_SUCCESS) return 3;
  if (statistics.cells != 4 || status[0] != KINDLING_OK || cost[3] <= 0 || heat[3] <= 0) return 4;
  for (int i = 0; i < 4; ++i) printf("%.17g %s\n", T[i], kindling_status_name(status[i]));

  const kindling_table ahead = {rates[0], 29, 1, NULL}, back = {reverse[0], 29, 1, NULL};
  if (kindling_production_rates(solver, &cells, &ahead, NULL)) return 5;
  if (kindling_reaction_rates(solver, &cells, &ahead, &back, NULL) || reverse[3][2] <= 0) return 6;
  kindling_solver_free(solver);
}
