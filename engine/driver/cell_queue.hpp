// Hands out the cells of one call to the lanes of all threads.
#pragma once

#include <kindling/cells.hpp>

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace kindling {

// Lists the cells roughly from the costliest down, so that a call ends on cheap ones and no lane
// is left with a long tail. The list is empty where the costs are not known.
void order_by_cost(const Cells& cells, std::vector<std::size_t>& order);

class CellQueue {
 public:
  // An empty order means the cells' own.
  CellQueue(std::size_t count, std::span<const std::size_t> order) : count_(count), order_(order) {}

  std::optional<std::size_t> take() {
    const std::size_t next = next_.fetch_add(1, std::memory_order_relaxed);
    if (next >= count_) return std::nullopt;
    return order_.empty() ? next : order_[next];
  }

  // In the cells' own order. Returns the first, which may be beyond the last cell.
  std::size_t take_run(std::size_t length) {
    return next_.fetch_add(length, std::memory_order_relaxed);
  }

  [[nodiscard]] std::size_t taken() const {
    return std::min(next_.load(std::memory_order_relaxed), count_);
  }

 private:
  static constexpr std::size_t cache_line_bytes = 64;

  std::size_t count_;
  std::span<const std::size_t> order_;
  alignas(cache_line_bytes) std::atomic<std::size_t> next_{0};
};

}  // namespace kindling
