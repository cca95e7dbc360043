// Carries cells between the host's arrays and the reactor's own variables.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/options.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// A cell as it is integrated: a clipped, normalised copy of the host's.
struct Cell {
  std::size_t index = 0;
  double clipped_sum = 1;
  CellProblem problem;
};

// Where a cell's new state goes: the host's arrays, or the buffers of a Snapshot.
struct CellOutput {
  double& temperature_K;
  double& pressure_Pa;
  Column<double> species;
};

class HostCells {
 public:
  // `parameters` has a column, perhaps an empty one, for each of the model's.
  HostCells(const ReactorModel& model, const Options& options, const Cells& cells,
            std::span<const Column<const double>> parameters)
      : model_(model), options_(options), cells_(cells), parameters_(parameters) {}

  [[nodiscard]] std::size_t count() const { return cells_.count; }
  [[nodiscard]] double dt_s(std::size_t index, double otherwise) const {
    return cells_.dt_s ? cells_.dt_s[index] : otherwise;
  }

  [[nodiscard]] Status read(std::size_t index, double duration_s, Cell& cell) const;
  // Adds the change from the cell's initial state to y, times the clipped sum, to the input.
  void convert(const Cell& cell, std::span<const double> y, const CellOutput& out) const;
  void write(const Cell& cell, std::span<const double> y) const;
  void set_status(std::size_t index, Status status) const;

 private:
  [[nodiscard]] Status read_gas(Cell& cell) const;
  [[nodiscard]] Status read_concentrations(Cell& cell) const;

  const ReactorModel& model_;
  const Options& options_;
  const Cells& cells_;
  std::span<const Column<const double>> parameters_;
};

// A Cell whose arrays have the model's sizes.
Cell make_cell(const ReactorModel& model);

}  // namespace kindling
