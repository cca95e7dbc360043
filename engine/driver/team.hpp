// Runs one piece of work on several threads.
#pragma once

#include <functional>

namespace kindling {

// The number of threads that OpenMP would use here, or one inside the host's own parallel region.
int usual_thread_count();

// Calls work(k) for each k below the count that it returns, which is at most `threads`. The calling
// thread takes k = 0, and then calls `while_waiting`, if there is one, now and then until the
// others are done. Neither may throw. New threads inherit the caller's floating-point environment
// and OpenMP keeps them for the host, so call this in the host's environment.
int run_team(int threads, const std::function<void(int)>& work,
             const std::function<void()>& while_waiting);

// Calls task(k) for each k below the count, which start in that order, on up to so many threads.
// Zero threads are the usual count. It throws what the first of the tasks that fail has thrown.
void share_tasks(std::size_t count, int threads, const std::function<void(std::size_t)>& task);

}  // namespace kindling
