// Keeps the host's floating-point environment and ours apart.
#pragma once

#include <cfenv>

namespace kindling {

// While it lives, this thread has no traps, rounds to nearest and flushes subnormals to zero. Idle
// lanes and rejected steps compute with NaN and infinity, and results must not depend on the host.
class FloatEnvironment {
 public:
  FloatEnvironment();
  ~FloatEnvironment();
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

 private:
  std::fenv_t host_{};
};

}  // namespace kindling
