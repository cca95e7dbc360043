// Carries cells between the host's arrays and the reactor's own variables.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/options.hpp>
#include <kindling/solver.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "host/host_layout.hpp"
#include "kinetics/mixture_energy.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// A cell as it is integrated: a clipped, normalised copy of the host's.
struct Cell {
  explicit Cell(const ReactorModel& model)
      : problem(model.blank_cell()), scratch(model.species_count()) {}

  std::size_t index = 0;
  double clipped_kg = 1;  // per portion, as HostLayout has it
  bool undershoots = false;
  CellProblem problem;
  std::vector<double> scratch;  // one per species
};

// Where a cell's integration has ended.
struct CellEnd {
  std::span<const double> y;
  double elapsed_s = 0;
};

class HostCells {
 public:
  // `parameters` has a column, perhaps an empty one, for each of the model's.
  HostCells(const ReactorModel& model, const Options& options, const HostLayout& layout,
            const Cells& cells, std::span<const Column<const double>> parameters)
      : model_(model), options_(options), layout_(layout), cells_(cells), parameters_(parameters) {}

  [[nodiscard]] const HostLayout& layout() const { return layout_; }
  [[nodiscard]] bool is_masked(std::size_t index) const {
    return cells_.mask && cells_.mask[index] == 0;
  }
  [[nodiscard]] double dt_s(std::size_t index, double otherwise) const {
    return cells_.dt_s ? cells_.dt_s[index] : otherwise;
  }

  // In cell_input.cpp.
  [[nodiscard]] Status read(std::size_t index, double duration_s, Cell& cell) const;

  // In cell_output.cpp. `species` is in the host's order.
  [[nodiscard]] Snapshot snapshot(Cell& cell, const CellEnd& end, std::span<double> species) const;
  void write(Cell& cell, const CellEnd& end) const;
  // For a cell that has failed or is masked: zeroes the outputs and leaves the state.
  void write_nothing(std::size_t index) const;
  void write_status(std::size_t index, Status status, std::int32_t cost) const;

 private:
  [[nodiscard]] Status read_gas(Cell& cell) const;
  [[nodiscard]] Status read_composition(Cell& cell) const;
  [[nodiscard]] Status read_temperature(Cell& cell) const;
  [[nodiscard]] Status read_concentrations(Cell& cell) const;
  [[nodiscard]] Status read_inputs(Cell& cell) const;
  // Of the composition that is in the host's arrays now, undershoots and all.
  [[nodiscard]] MixtureEnergy mixture_energy(Cell& cell) const;

  [[nodiscard]] double new_value(const Cell& cell, std::span<const double> y, std::size_t i) const;
  [[nodiscard]] double new_temperature(Cell& cell, const CellEnd& end) const;
  [[nodiscard]] double new_pressure(const Cell& cell, const CellEnd& end, double T) const;
  void write_state(Cell& cell, const CellEnd& end) const;
  [[nodiscard]] double balance_energy(Cell& cell, double elapsed_s, double integrated_K) const;
  void write_rates(Cell& cell, const CellEnd& end) const;

  const ReactorModel& model_;
  const Options& options_;
  const HostLayout& layout_;
  const Cells& cells_;
  std::span<const Column<const double>> parameters_;
};

}  // namespace kindling
