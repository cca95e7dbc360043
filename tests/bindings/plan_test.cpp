// The balancing plan, in simulation.
#include "bindings/mpi/plan.hpp"

#include <numeric>

#include "sampling/random.hpp"
#include "support/checks.hpp"

namespace kindling::mpi {
namespace {

TEST_CASE("of 10,000 ranks, a few of which hold a flame, the busiest ends near the mean") {
  Random random(2);
  std::vector<std::vector<std::int32_t>> costs(10'000, std::vector<std::int32_t>(300));
  std::vector<std::uint64_t> loads;
  for (auto& own : costs) {
    const double costliest = random.below(30) == 0 ? 300 : random.uniform(13, 30);
    for (std::int32_t& cost : own) cost = static_cast<std::int32_t>(random.uniform(12, costliest));
    loads.push_back(std::accumulate(own.begin(), own.end(), std::uint64_t{0}));
  }
  const double mean = std::accumulate(loads.begin(), loads.end(), 0.0) / 10'000;
  REQUIRE(static_cast<double>(std::ranges::max(loads)) > 5 * mean);

  const std::vector<Transfer> plan = plan_transfers(loads);
  CHECK(plan.size() < loads.size());
  for (int rank = 0; rank < 10'000; ++rank) {
    const auto own = transfers_from(rank, plan);
    const auto chosen = choose_cells(costs[rank], own);
    for (std::size_t t = 0; t < chosen.size(); ++t) {
      for (const std::size_t cell : chosen[t]) {
        loads[rank] -= costs[rank][cell];
        loads[own[t].to] += costs[rank][cell];
      }
    }
  }
  CHECK(static_cast<double>(std::ranges::max(loads)) < 1.05 * mean);
}

TEST_CASE("only the surplus moves") {
  CHECK(plan_transfers(std::vector<std::uint64_t>{1000, 1005, 995}).empty());
  CHECK(plan_transfers(std::vector<std::uint64_t>{0, 0}).empty());
  const std::vector<Transfer> plan = plan_transfers(std::vector<std::uint64_t>{0, 50, 100});
  REQUIRE(plan.size() == 1);
  CHECK((plan[0].from == 2 && plan[0].to == 0 && plan[0].work == 50));
}

}  // namespace
}  // namespace kindling::mpi
