#include "driver/cell_queue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>

namespace kindling {
namespace {

// Cells within a factor of about 1.4 keep their order, and with it their places in the cache.
constexpr std::size_t cost_classes = 64;

std::size_t cost_class(std::int32_t cost) {
  const auto positive = static_cast<std::uint64_t>(std::max(cost, 0));
  return cost_classes - 1 - std::bit_width(positive * positive);
}

}  // namespace

void order_by_cost(const Cells& cells, std::vector<std::size_t>& order) {
  order.resize(cells.expected_cost ? cells.count : 0);
  std::array<std::size_t, cost_classes> places{};
  for (std::size_t cell = 0; cell < order.size(); ++cell) {
    ++places[cost_class(cells.expected_cost[cell])];
  }
  std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
  for (std::size_t cell = 0; cell < order.size(); ++cell) {
    order[places[cost_class(cells.expected_cost[cell])]++] = cell;
  }
}

}  // namespace kindling
