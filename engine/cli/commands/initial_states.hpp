// The cells from which the run command starts.
#pragma once

#include <kindling/error.hpp>

#include <algorithm>

#include "cli/commands/setup.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::cli {

inline TableOptions with_settings(const RunArguments& arguments) {
  TableOptions options = arguments.cells.options;
  options.use = TableOptions::history;
  if (arguments.temperature_K) options.settings.push_back({"T", *arguments.temperature_K});
  if (arguments.pressure_Pa) options.settings.push_back({"P", *arguments.pressure_Pa});
  return options;
}

// Of a gas, in the kind of fraction that the tables have.
inline std::vector<double> initial_mixture(const RunArguments& arguments,
                                           const Mechanism& mechanism) {
  const bool has_moles = !arguments.mole_fractions.empty();
  std::vector<double> values =
      parse_fractions(has_moles ? OptionText{"--X", arguments.mole_fractions}
                                : OptionText{"--Y", arguments.mass_fractions},
                      MechanismAccess::data(mechanism));
  const std::vector<double> weights = molecular_weights(MechanismAccess::data(mechanism));
  const bool wants_moles = arguments.cells.options.mole_fractions;
  if (has_moles && !wants_moles) mole_to_mass_fractions(values, weights);
  if (!has_moles && wants_moles) mass_to_mole_fractions(values, weights);
  return values;
}

// The cells, a few at a time: a table's rows, or the one that the arguments and the model give.
class InitialStates {
 public:
  InitialStates(const RunArguments& arguments, const Mechanism& mechanism, const Console& console,
                std::size_t ranks)
      : cells_at_a_time_(ranks * cells_per_rank),
        forcing_(read_forcing(arguments.cells, arguments.solver.options, mechanism, console)),
        options_(table_options(with_settings(arguments), arguments.solver, mechanism, forcing_)) {
    const MechanismData& data = MechanismAccess::data(mechanism);
    if (!arguments.cells.path.empty()) {
      reader_.emplace(arguments.cells.path, data, options_);
      warn(reader_->csv().warnings(), console);
      layout = reader_->layout();
      layout.has_dt = false;  // the schedule gives the times
      if (!next()) reader_->csv().refuse("the table has no row to start from");
      return;
    }
    const bool has_mixture = !arguments.mole_fractions.empty() || !arguments.mass_fractions.empty();
    if (mechanism.has_thermodynamics() &&
        !(has_mixture && arguments.temperature_K && arguments.pressure_Pa)) {
      throw Error("give the initial state with --T, --P and one of --X and --Y, or with --cells");
    }
    layout = ColumnCatalogue(data, options_).lay_out({}, arguments.mechanism.path.string());
    const std::span<double> cell = block.add_cell();
    if (has_mixture) std::ranges::copy(initial_mixture(arguments, mechanism), cell.begin());
  }

  Cells working_copy() {
    Cells cells = block.working_copy();
    cells.forcing = series_ = forcing_.series(cells_before, block.size());
    return cells;
  }

  bool next() {
    cells_before += block.size();
    if (reader_) reader_->read(block, cells_at_a_time_);
    const bool has_more = reader_ && block.size() > 0;
    if (!has_more) forcing_.check_cells(cells_before);
    return has_more;
  }

  static constexpr std::size_t cells_per_rank = 32;
  std::size_t cells_before = 0;
  [[nodiscard]] std::span<const ForcedInput> forced() const { return forcing_.inputs(); }

  CellLayout layout;
  CellBlock block{layout};

 private:
  std::size_t cells_at_a_time_;
  ForcingTables forcing_;
  std::vector<Series> series_;
  TableOptions options_;
  std::optional<CellReader> reader_;
};

}  // namespace kindling::cli
