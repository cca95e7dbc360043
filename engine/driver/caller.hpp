// The host's side of one call: its floating-point environment, and its wish to cancel.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <thread>

#include "simd/float_environment.hpp"

namespace kindling {

// It is made on the calling thread. A cancel holds for all later passes of the call.
class Caller : public FloatEnvironment {
 public:
  explicit Caller(const std::function<bool(std::size_t)>& progress) : progress_(progress) {}

  [[nodiscard]] bool listens() const { return static_cast<bool>(progress_); }
  // Any thread may call this, but only the calling one reaches the host.
  void report(std::size_t cells_begun) {
    if (!listens() || has_cancelled() || std::this_thread::get_id() != thread_) return;
    if (!as_host([&] { return progress_(cells_begun); })) cancel();
  }

  void cancel() { has_cancelled_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool has_cancelled() const {
    return has_cancelled_.load(std::memory_order_relaxed);
  }

 private:
  const std::function<bool(std::size_t)>& progress_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::atomic<bool> has_cancelled_{false};
};

}  // namespace kindling
