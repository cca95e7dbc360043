// What the adjoint needs of a reactor and of a cell's past.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "kinetics/kinetics_table.hpp"
#include "linalg/lu_pattern.hpp"
#include "reactor/cell_problem.hpp"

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
  // What a step back from some time may cover.
  struct Reach {
    double break_s = 0;  // it goes no further: f has a kink there, or much may have changed
    // The kinks on both sides of it, or the ends of the path.
    double first_s = 0;
    double last_s = 0;
    bool ends_at_kink = false;
  };

  virtual ~Path() = default;

  // At a kink, the slope is that before it.
  virtual void at(double time_s, std::span<double> y, std::span<double> slope) const = 0;
  [[nodiscard]] virtual Reach reach_from(double time_s) const = 0;
};

// Back along a path from `from_s` to `to_s`. Equal times stand for a steady state.
struct Stretch {
  const CellProblem& interval;
  const Path& path;
  double from_s = 0;
  double to_s = 0;
  double accuracy = 0;  // an error counts if it changes ln(result) by this
  int max_steps = 0;
  std::optional<double> product;  // lambda . f at `from_s`, if it is to be held to its due value
  // That value is only known from the path's slope, so until this time it follows lambda . f.
  double settled_s = HUGE_VAL;
};

// The derivatives of a result that build up along a path, beside those by the state.
struct AdjointSums {
  explicit AdjointSums(const KineticsTable& table)
      : by_density(table.progress_count()), size(by_inflow + table.species_count) {}

  // The first are by the logarithm of each rate, as in KineticsTable::progress_reactions.
  std::size_t by_density;  // by its logarithm at the cell's start
  // The integral of lambda . f, less that of its due value. In a closed cell the first is the sum
  // over the reactions, since scaling all rates scales time.
  std::size_t time_miss = by_density + 1;
  // Those so far have no unit, and are under error control.
  std::size_t controlled = time_miss + 1;
  std::size_t by_temperature = controlled;  // of an isothermal reactor
  std::size_t by_inflow_enthalpy = controlled + 1;
  std::size_t rounding = controlled + 2;  // a bound on that of the first ones
  // The value that lambda . f is due to have. Only a change of f with time alters it.
  std::size_t product = controlled + 3;
  // The sum of squares of the shares by which lambda was moved to give that product.
  std::size_t squared_moves = controlled + 4;
  // The time times the change of the due product while it settled.
  std::size_t slope_miss = controlled + 5;
  std::size_t by_inflow = controlled + 6;  // for each species
  std::size_t size;
};

}  // namespace kindling
