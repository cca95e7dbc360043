#include "driver/team.hpp"

#include <omp.h>
#include <unistd.h>

#include <thread>
#include <vector>

namespace kindling {
namespace {

const pid_t loading_process = getpid();

// OpenMP's threads do not survive fork(), and GCC's runtime would wait for them for ever.
int run_team_after_fork(int threads, const std::function<void(int)>& work) {
  std::vector<std::jthread> others;
  others.reserve(threads);
  for (int k = 1; k < threads; ++k) others.emplace_back(work, k);
  work(0);
  return threads;
}

}  // namespace

int usual_thread_count() { return omp_in_parallel() != 0 ? 1 : omp_get_max_threads(); }

int run_team(int threads, const std::function<void(int)>& work) {
  if (getpid() != loading_process) return run_team_after_fork(threads, work);
  int granted = 1;
#pragma omp parallel num_threads(threads)
  {
    if (omp_get_thread_num() == 0) granted = omp_get_num_threads();
    work(omp_get_thread_num());
  }
  return granted;
}

}  // namespace kindling
