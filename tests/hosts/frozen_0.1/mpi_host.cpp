#include <kindling/mpi.hpp>

#include <cstdio>
#include <vector>

int main(int argc, char** argv) {
  int rank = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  kindling::MpiSolver solver(kindling::Mechanism(argv[1]), {.threads = 1}, MPI_COMM_WORLD);
  std::vector<double> T{1000, 1200, 1400, 1600};
  double P = 101325;
  std::vector<double> Y(40);
  for (int i = 0; i < 40; i += 10) Y[i] = 0.028, Y[i + 3] = 0.226, Y[i + 9] = 0.746;
  T.resize(rank == 0 ? 4 : 0);
  solver.advance({.count = T.size(),
                  .temperature_K = {T.data()},
                  .pressure = {&P, 0},
                  .species = {Y.data(), 10}},
                 1e-4);
  for (const double temperature : T) std::printf("%.17g ok\n", temperature);
  MPI_Finalize();
  return solver.local().jacobian_pattern().size == 10 ? 0 : 1;
}
