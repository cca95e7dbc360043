#include "solver/failed_cells.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <limits>
#include <sstream>
#include <string>
#include <utility>

#include "tables/cell_layout.hpp"
#include "tables/csv_writer.hpp"
#include "text/strings.hpp"
#include "kinetics/mixture_energy.hpp"
#include "mechanism/constants.hpp"
#include "solver/mechanism_access.hpp"

namespace kindling {
namespace {

// One word for a POSIX shell, on one line.
std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char c : printable(text, text.size())) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

std::string mechanism_arguments(const Mechanism& mechanism) {
  const auto& [path, load] = MechanismAccess::origin(mechanism);
  std::string text = shell_word(path.string());
  if (!load.thermo.empty()) text += " --thermo " + shell_word(load.thermo.string());
  if (!load.phase.empty()) text += " --phase " + shell_word(load.phase);
  if (!load.constants.empty()) text += " --constants " + shell_word(load.constants.string());
  if (load.allow_duplicates) text += " --allow-duplicates";
  if (load.allow_unbalanced) text += " --allow-unbalanced";
  return text;
}

std::string solver_arguments(const Options& options) {
  std::string text =
      fmt::format("--reactor {} --rtol {} --max-steps {} --isa {}", reactor_name(options.reactor),
                  options.rtol, options.max_steps, isa_name(options.isa));
  if (options.atol) text += fmt::format(" --atol {}", *options.atol);
  if (options.linear_solver == LinearSolver::klu) text += " --linear-solver klu";
  std::string replaced;
  for (const std::string& name : options.replaced_species) {
    replaced += (replaced.empty() ? "" : ",") + name;
  }
  if (options.conserve) text += " --conserve " + shell_word(replaced.empty() ? "auto" : replaced);
  return text;
}

// A cell's columns, unchecked and unclipped, so that it fails again for the same cause.
class Row {
 public:
  Row(const FailedCall& call, std::size_t index)
      : call_(call), cells_(call.cells), layout_(call.layout), index_(index) {
    for (const HostLayout::Species& host : layout_.species) {
      amounts_.push_back(cells_.species(index, host.item) / host.value_per_kmol);
      if (layout_.per_volume) mass_kg_ += cells_.species(index, host.item) * host.kg_per_value;
    }
    if (!layout_.per_volume) mass_kg_ = 1;
    if (call.model.is_gas()) add_temperature_and_pressure();
    add_species(cells_.species, species_column);
    columns.emplace_back("dt", cells_.dt_s ? cells_.dt_s[index] : call.dt_s);
    add_inputs();
  }

  std::vector<std::pair<std::string, double>> columns;

 private:
  void add_temperature_and_pressure() {
    double T = cells_.temperature_K[index_];
    if (cells_.energy) {
      T = call_.model.energy_of(amounts_)
              .temperature_for(cells_.energy[index_] * layout_.energy_J, T)
              .value_or(std::numeric_limits<double>::quiet_NaN());
    }
    double P = 0;
    for (const double amount : amounts_) P += gas_constant_J_kmol_K * T * amount;
    if (cells_.density) {
      P *= cells_.density[index_] * layout_.density_kg_m3;
    } else if (!layout_.per_volume) {
      P = cells_.pressure[index_] * layout_.pressure_Pa;
    }
    columns = {{"T", T}, {"P", P}};
  }

  template <class Name>
  void add_species(const Table<const double>& table, Name name) {
    for (std::size_t i = 0; table && i < layout_.species.size(); ++i) {
      const HostLayout::Species& host = layout_.species[i];
      columns.emplace_back(name(call_.model.mechanism, i),
                           table(index_, host.item) * host.kg_per_value / mass_kg_);
    }
  }

  void add_inputs() {
    add_species(cells_.species_source, source_column);
    if (cells_.energy_source) {
      columns.emplace_back("energy_source",
                           cells_.energy_source[index_] * layout_.energy_J / mass_kg_);
    }
    if (cells_.pressure_rate) {
      columns.emplace_back("pressure_rate", cells_.pressure_rate[index_] * layout_.pressure_Pa);
    }
    const std::vector<std::size_t>& reactions = call_.options.multiplied_reactions;
    for (std::size_t k = 0; cells_.rate_multipliers && k < reactions.size(); ++k) {
      columns.emplace_back(multiplier_column(reactions[k]), cells_.rate_multipliers(index_, k));
    }
    for (const NamedColumn& parameter : cells_.parameters) {
      columns.emplace_back(parameter.name, parameter.values[index_]);
    }
  }

  const FailedCall& call_;
  const Cells& cells_;
  const HostLayout& layout_;
  std::size_t index_;
  std::vector<double> amounts_;  // kmol per portion
  double mass_kg_ = 0;           // likewise
};

}  // namespace

void write_failed_cells(const FailedCall& call, const std::filesystem::path& path) {
  const Cells& cells = call.cells;
  if (cells.count > 0 && !cells.status) throw Error("the status array is missing");
  if (path == "-" || path == "/dev/stdout") throw Error("failed cells go to a file");
  std::ostringstream unused_output;
  OutputFile file(path, unused_output);
  file.write(fmt::format("# kindling batch {} {} --cells {} --keep cell --out -\n",
                         mechanism_arguments(call.mechanism), solver_arguments(call.options),
                         shell_word(path.string())));
  CsvWriter out(file);
  bool has_header = false;
  for (std::size_t index = 0; index < cells.count; ++index) {
    if (cells.status[index] == Status::ok) continue;
    const Row row(call, index);
    if (!std::exchange(has_header, true)) {
      for (const auto& [name, value] : row.columns) out.text(name);
      out.text("cell");
      out.text("status");
      out.end_row();
    }
    for (const auto& [name, value] : row.columns) out.number(value);
    out.text(std::to_string(index));
    out.text(status_name(cells.status[index]));
    out.end_row();
  }
  file.commit();
}

}  // namespace kindling
