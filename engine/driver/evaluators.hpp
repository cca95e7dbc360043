// One thread's lanes for each job that needs no integration, behind interfaces that are the same
// for every instruction set.
#pragma once

#include <kindling/solver.hpp>

#include <span>

#include "host/host_layout.hpp"
#include "reactor/cell_problem.hpp"

namespace kindling {

// Place the cells, evaluate them all, and then fetch each lane's values. Those last until the next
// fetch.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  // Gives y the cell's quasi-steady values. False if it has none.
  [[nodiscard]] virtual bool balance(std::size_t lane, const CellProblem& cell,
                                     std::span<double> y) = 0;
  virtual void place(std::size_t lane, const CellProblem& cell) = 0;
};

class RateEvaluator : public Evaluator {
 public:
  enum Detail {
    none,
    channels,  // each one's forward rate, then each one's backward rate
    jacobian,  // as KineticsTable lays it out
  };

  virtual void evaluate(Detail detail) = 0;
  virtual std::span<const double> production(std::size_t lane) = 0;
  virtual std::span<const double> detail(std::size_t lane) = 0;
};

// For stirred cells.
class SteadyEvaluator : public Evaluator {
 public:
  virtual void find_steps() = 0;
  // The step of Newton's method towards the steady state, then the derivatives of that state by
  // ln(residence time) and by ln(rate_scale).
  virtual std::span<const double> steps(std::size_t lane) = 0;
  // At steady states. Returns each lane's growth, as LaneStability gives it.
  virtual std::span<const double> find_growth() = 0;
};

struct PropertyTask {
  const Options& options;
  const HostLayout& layout;
  const Cells& cells;
  const Properties& properties;
  Column<double> viscosity;
  Column<double> conductivity;
  Table<double> diffusion;

  [[nodiscard]] bool has_transport() const { return viscosity || conductivity || diffusion; }
};

class PropertyEvaluator {
 public:
  virtual ~PropertyEvaluator() = default;

  // Of up to one cell for each lane, and without those that need rates. Returns how many fail.
  virtual std::size_t find(const PropertyTask& task, std::size_t first, std::size_t count) = 0;
};

}  // namespace kindling
