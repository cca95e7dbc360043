// Evaluates cells' rates without advancing them.
#include <cmath>
#include <limits>

#include "batch/worker.hpp"

namespace kindling {
namespace {

void fill_row(const Table& table, std::size_t cell, std::size_t items, double value) {
  if (table.data == nullptr) return;
  for (std::size_t item = 0; item < items; ++item) table(cell, item) = value;
}

void write_reaction_rates(const Worker& worker, const ReactorModel& model, std::size_t lane,
                          const RateTables& tables) {
  const std::size_t cell = worker.lanes[lane].cell.index;
  const auto& origins = model.kinetics.reactions;
  std::vector<double> forward(origins.size());
  std::vector<double> backward(origins.size());
  worker.group->gross_rates(lane, forward, backward);
  fill_row(tables.forward, cell, model.mechanism.reactions.size(), 0);
  fill_row(tables.reverse, cell, model.mechanism.reactions.size(), 0);
  for (std::size_t c = 0; c < origins.size(); ++c) {
    tables.forward(cell, origins[c].forward) = forward[c];
    if (!origins[c].backward) continue;
    const bool own_reverse = origins[c].backward == origins[c].forward;
    (own_reverse ? tables.reverse : tables.forward)(cell, *origins[c].backward) = backward[c];
  }
}

void write_rates(Worker& worker, const Call& call, std::size_t lane, const RateTables& tables) {
  const std::span<double> rates(worker.y.data(), call.model.species_count());
  worker.group->production_rates(lane, rates);
  bool finite = true;
  for (std::size_t i = 0; i < rates.size(); ++i) {
    finite = finite && std::isfinite(rates[i]);
    if (tables.production.data != nullptr) {
      tables.production(worker.lanes[lane].cell.index, i) = rates[i];
    }
  }
  if (tables.forward.data != nullptr) write_reaction_rates(worker, call.model, lane, tables);
  ++worker.statistics.rhs;
  worker.release(call, lane, finite ? Status::ok : Status::not_finite);
}

}  // namespace

void evaluate_cells(Worker& worker, const Call& call, const RateTables& tables) {
  // Each cell's rates are NaN from when it is taken until they are known.
  const auto no_duration = [&](std::size_t cell) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    fill_row(tables.production, cell, call.model.species_count(), unknown);
    fill_row(tables.forward, cell, call.model.mechanism.reactions.size(), unknown);
    fill_row(tables.reverse, cell, call.model.mechanism.reactions.size(), unknown);
    return 0.0;
  };
  for (;;) {
    std::size_t used = 0;
    for (; used < worker.lanes.size() && worker.occupy(call, used, no_duration); ++used) {
      worker.group->place(used, worker.lanes[used].cell.problem);
    }
    if (used == 0) return;
    worker.group->evaluate(tables.forward.data != nullptr);
    for (std::size_t lane = 0; lane < used; ++lane) write_rates(worker, call, lane, tables);
  }
}

}  // namespace kindling
