// Keeps the host's floating-point environment and ours apart.
#pragma once

#include <cfenv>

namespace kindling {

// While it lives, this thread has no traps, rounds to nearest and flushes subnormals to zero. Idle
// lanes and rejected steps compute with NaN and infinity, and results must not depend on the host.
class FloatEnvironment {
 public:
  FloatEnvironment() { enter(); }
  ~FloatEnvironment() { leave(); }
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

  // Calls the host's own code, or starts threads, in the environment that the host had.
  template <class Action>
  auto as_host(Action action) {
    struct Loan {
      FloatEnvironment& owner;
      ~Loan() { owner.enter(); }
    };
    leave();
    const Loan loan{*this};
    return action();
  }

 private:
  void enter();
  void leave() const;

  std::fenv_t host_{};
};

}  // namespace kindling
