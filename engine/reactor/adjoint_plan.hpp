// What the adjoint needs of a reactor and of a cell's past.
#pragma once

#include <span>

#include "kinetics/kinetics_table.hpp"
#include "linalg/lu_pattern.hpp"

namespace kindling {

// It is worked out once, when sensitivities are first asked for.
struct AdjointPlan {
  AdjointPlan(const KineticsTable& kinetics, const LuPattern& forward) {
    Sparsity transposed = forward.sparsity;
    for (Entry& entry : transposed.entries) std::swap(entry.row, entry.column);
    newton = analyse(std::move(transposed));
    std::vector<SparseRow> rows;
    for (const Channel& channel : kinetics.channels) {
      SparseRow& row = rows.emplace_back();
      for (const auto& [species, yield] : channel.net_change)
        row.push_back({to_index(species), yield});
    }
    yields = make_sparse_map(rows);
  }

  LuPattern newton;  // with its entries in the forward matrix's order
  SparseMap yields;  // by channel, over the species
};

// A stretch of a forward solution without jumps, in the time of its own problem.
class Path {
 public:
  virtual ~Path() = default;

  virtual void at(double time_s, std::span<double> y, std::span<double> slope) const = 0;
  // No step back from this time may go further: an input has a kink there, or much may have
  // changed.
  [[nodiscard]] virtual double break_before(double time_s) const = 0;
};

// The derivatives of a result that build up along a path, beside those by the state.
struct AdjointSums {
  explicit AdjointSums(const KineticsTable& table)
      : by_density(table.progress_count()), size(by_inflow + table.species_count) {}

  // The first are by the logarithm of each rate, as in KineticsTable::progress_reactions.
  std::size_t by_density;                       // by its logarithm at the cell's start
  std::size_t by_temperature = by_density + 1;  // of an isothermal reactor
  std::size_t by_inflow_enthalpy = by_density + 2;
  std::size_t rounding = by_density + 3;   // a bound on that of the first ones
  std::size_t by_inflow = by_density + 4;  // for each species
  std::size_t size;
};

}  // namespace kindling
