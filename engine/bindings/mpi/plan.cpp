#include "bindings/mpi/plan.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace kindling::mpi {

std::vector<Transfer> plan_transfers(std::span<const std::uint64_t> loads) {
  // An imbalance of one part in so many is left, since the last call's costs predict no better.
  constexpr std::uint64_t tolerated_parts = 100;
  const std::uint64_t total = std::accumulate(loads.begin(), loads.end(), std::uint64_t{0});
  const std::uint64_t mean = loads.empty() ? 0 : (total + loads.size() - 1) / loads.size();

  std::vector<Transfer> transfers;
  int receiver = -1;
  std::uint64_t room = 0;
  for (int sender = 0; std::cmp_less(sender, loads.size()); ++sender) {
    if (loads[sender] <= mean + mean / tolerated_parts) continue;
    for (std::uint64_t surplus = loads[sender] - mean; surplus > 0;) {
      while (room == 0) room = mean - std::min(loads[++receiver], mean);
      const std::uint64_t work = std::min(surplus, room);
      transfers.push_back({sender, receiver, work});
      surplus -= work;
      room -= work;
    }
  }
  return transfers;
}

std::span<const Transfer> transfers_from(int sender, std::span<const Transfer> plan) {
  return {std::ranges::lower_bound(plan, sender, {}, &Transfer::from),
          std::ranges::upper_bound(plan, sender, {}, &Transfer::from)};
}

std::vector<std::vector<std::size_t>> choose_cells(std::span<const std::int32_t> costs,
                                                   std::span<const Transfer> transfers) {
  if (transfers.empty()) return {};
  // Equal costs are mostly unknown ones, and then a sample from all over the mesh is the fairest.
  const auto scattered = [](std::size_t cell) { return cell * 0x9E3779B97F4A7C15U; };
  std::vector<std::size_t> order(costs.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, std::greater(),
                    [&](std::size_t cell) { return std::pair(costs[cell], scattered(cell)); });

  // Each cell goes to the transfer that lacks most, unless keeping it is nearer to the plan.
  std::vector<std::pair<std::int64_t, std::size_t>> lacking;
  std::int64_t surplus = 0;
  for (std::size_t t = 0; t < transfers.size(); ++t) {
    surplus += lacking.emplace_back(transfers[t].work, t).first;
  }
  std::ranges::make_heap(lacking);
  std::vector<std::vector<std::size_t>> chosen(transfers.size());
  for (const std::size_t cell : order) {
    if (costs[cell] <= 0 || costs[cell] >= surplus + lacking.front().first || surplus <= 0)
      continue;
    std::ranges::pop_heap(lacking);
    chosen[lacking.back().second].push_back(cell);
    lacking.back().first -= costs[cell];
    surplus -= costs[cell];
    std::ranges::push_heap(lacking);
  }
  return chosen;
}

}  // namespace kindling::mpi
