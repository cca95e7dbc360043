// Carries cells between the host's arrays and the reactor's own variables.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/options.hpp>
#include <kindling/solver.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "host/forcing.hpp"
#include "host/host_layout.hpp"
#include "host/parameter_binding.hpp"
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
  // As in Integrals:
  std::span<const double> progress;
  std::span<const double> exchange;
};

class HostCells {
 public:
  HostCells(const ReactorModel& model, const Options& options, const HostLayout& layout,
            const Cells& cells, const ParameterBinding& parameters, const Forcing& forcing)
      : model_(model),
        options_(options),
        layout_(layout),
        cells_(cells),
        parameters_(parameters),
        forcing_(forcing),
        integrals_(choose_integrals()) {}

  [[nodiscard]] bool wants_sensitivity() const { return static_cast<bool>(cells_.sensitivity); }
  [[nodiscard]] bool has_energy() const { return static_cast<bool>(cells_.energy); }
  [[nodiscard]] const HostLayout& layout() const { return layout_; }
  [[nodiscard]] bool is_masked(std::size_t index) const {
    return cells_.mask && cells_.mask[index] == 0;
  }
  [[nodiscard]] IntegralChoice integrals() const { return integrals_; }

  // In cell_input.cpp.
  // The rates at an instant need no energy, so a heat capacity beyond the fits does not fail them.
  [[nodiscard]] Status read(std::size_t index, double duration_s, Cell& cell,
                            bool needs_energy = true) const;

  // In cell_output.cpp. A snapshot keeps its arrays in `values`.
  [[nodiscard]] Snapshot snapshot(Cell& cell, const CellEnd& end,
                                  std::vector<double>& values) const;
  void write(Cell& cell, const CellEnd& end) const;
  // For a cell that has failed or is masked: zeroes the outputs and leaves the state.
  void write_nothing(std::size_t index) const;
  // `values` has the species in the mechanism's order, and is empty where there is no derivative.
  void write_sensitivity(std::size_t index, std::span<const double> values, Status status) const;
  void write_sensitivity(const Table<double>& table, std::size_t row,
                         std::span<const double> values) const;
  void write_status(std::size_t index, Status status, std::int32_t cost,
                    std::int32_t failed_reaction) const;

 private:
  [[nodiscard]] IntegralChoice choose_integrals() const;
  [[nodiscard]] Status read_gas(Cell& cell, bool needs_energy) const;
  [[nodiscard]] Status read_box(Cell& cell) const;
  [[nodiscard]] Status read_inputs(Cell& cell) const;
  void follow_series(Cell& cell) const;
  void keep_deficits(Cell& cell) const;
  [[nodiscard]] Status clip_concentrations(Cell& cell) const;
  [[nodiscard]] double to_si(const CellField& field, std::size_t item, const Cell& cell) const;
  // Of the composition that is in the host's arrays now, undershoots and all.
  [[nodiscard]] MixtureEnergy mixture_energy(Cell& cell) const;

  [[nodiscard]] double new_value(const Cell& cell, const CellEnd& end, std::size_t i) const;
  [[nodiscard]] double new_temperature(Cell& cell, const CellEnd& end) const;
  [[nodiscard]] double new_pressure(const Cell& cell, const CellEnd& end, double T) const;
  [[nodiscard]] double budget(const Cell& cell, double progress) const;
  void write_exchange(const Cell& cell, const CellEnd& end, const Table<double>& table,
                      std::size_t row) const;
  void write_state(Cell& cell, const CellEnd& end) const;
  [[nodiscard]] double balance_energy(Cell& cell, double elapsed_s, double integrated_K) const;
  void write_rates(Cell& cell, const CellEnd& end) const;

  const ReactorModel& model_;
  const Options& options_;
  const HostLayout& layout_;
  const Cells& cells_;
  const ParameterBinding& parameters_;
  const Forcing& forcing_;
  IntegralChoice integrals_;
};

}  // namespace kindling
