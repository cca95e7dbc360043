#include "driver/team.hpp"

#include <omp.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <fstream>
#include <mutex>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

namespace kindling {
namespace {

constexpr std::chrono::milliseconds longest_wait(20);

// Whether this process has come from fork() without exec(). Linux has that among its flags, which
// are the seventh field after its name: see proc_pid_stat(5). LLVM's runtime, which other systems
// use, survives a fork.
bool was_forked() {
  constexpr unsigned forked_without_exec = 0x40;
  std::string line;
  std::getline(std::ifstream("/proc/self/stat"), line);
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  std::string skipped;
  for (int field = 0; field < 6; ++field) fields >> skipped;
  unsigned flags = 0;
  fields >> flags;
  return (flags & forked_without_exec) != 0;
}

// OpenMP's threads do not survive fork(), and GCC's runtime would wait for them for ever. The fork
// may come before this library is loaded, or after.
const pid_t process_with_openmp = was_forked() ? 0 : getpid();

// Calls member(k, size) on each thread of a team of some size.
void start_team(int threads, const auto& member) {
  if (getpid() == process_with_openmp) {
#pragma omp parallel num_threads(threads)
    member(omp_get_thread_num(), omp_get_num_threads());
    return;
  }
  std::vector<std::jthread> others;
  others.reserve(threads);
  for (int k = 1; k < threads; ++k) others.emplace_back(std::cref(member), k, threads);
  member(0, threads);
}

}  // namespace

int usual_thread_count() { return omp_in_parallel() != 0 ? 1 : omp_get_max_threads(); }

int run_team(int threads, const std::function<void(int)>& work,
             const std::function<void()>& while_waiting) {
  int granted = 1;
  int done = 0;
  std::mutex mutex;
  std::condition_variable has_news;
  start_team(threads, [&](int k, int size) {
    work(k);
    if (k == 0) granted = size;
    if (!while_waiting) return;
    std::unique_lock lock(mutex);
    ++done;
    has_news.notify_one();
    while (k == 0 && !has_news.wait_for(lock, longest_wait, [&] { return done == size; })) {
      lock.unlock();
      while_waiting();
      lock.lock();
    }
  });
  return granted;
}

void share_tasks(std::size_t count, int threads, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::exception_ptr> failures(count);
  const auto work = [&](int /*thread*/) {
    for (std::size_t k = 0; (k = next++) < count;) {
      try {
        task(k);
      } catch (...) {
        failures[k] = std::current_exception();
      }
    }
  };
  const std::size_t team =
      std::min<std::size_t>(count, threads > 0 ? threads : usual_thread_count());
  team > 1 ? void(run_team(static_cast<int>(team), work, {})) : work(0);
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace kindling
