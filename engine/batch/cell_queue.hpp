// Hands out the cells of one call to the lanes of all threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <optional>

namespace kindling {

class CellQueue {
 public:
  explicit CellQueue(std::size_t count) : count_(count) {}

  std::optional<std::size_t> take() {
    const std::size_t next = next_.fetch_add(1, std::memory_order_relaxed);
    return next < count_ ? std::optional(next) : std::nullopt;
  }

  void note_done() { done_.fetch_add(1, std::memory_order_relaxed); }
  [[nodiscard]] std::size_t done() const { return done_.load(std::memory_order_relaxed); }

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool cancelled() const { return cancelled_.load(std::memory_order_relaxed); }

 private:
  std::size_t count_;
  std::atomic<std::size_t> next_{0};
  std::atomic<std::size_t> done_{0};
  std::atomic<bool> cancelled_{false};
};

}  // namespace kindling
