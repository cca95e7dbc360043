// Keeps a second call out of a solver that is at work.
#pragma once

#include <kindling/error.hpp>

#include <atomic>

namespace kindling {

// Holds the flag while it lives. The second call may also come from the first one's callback, on
// the same thread, so a mutex would not do.
class SoleUse {
 public:
  explicit SoleUse(std::atomic_flag& in_use) : in_use_(in_use) {
    if (in_use_.test_and_set(std::memory_order_acquire)) {
      throw Error("another call is using this solver; give each thread its own");
    }
  }
  ~SoleUse() { in_use_.clear(std::memory_order_release); }
  SoleUse(const SoleUse&) = delete;
  SoleUse& operator=(const SoleUse&) = delete;

 private:
  std::atomic_flag& in_use_;
};

}  // namespace kindling
