#include "solver/failed_cells.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <limits>
#include <map>
#include <sstream>
#include <string>
#include <utility>

#include "host/host_gas.hpp"
#include "host/option_fields.hpp"
#include "mechanism/formula_inputs.hpp"
#include "tables/cell_layout.hpp"
#include "tables/csv_writer.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

std::string mechanism_arguments(const Mechanism& mechanism) {
  const auto& [path, load] = MechanismAccess::origin(mechanism);
  std::string text = shell_word(path.string());
  if (!load.thermo.empty()) text += " --thermo " + shell_word(load.thermo.string());
  if (!load.phase.empty()) text += " --phase " + shell_word(load.phase);
  for (const auto& file : load.constants) text += " --constants " + shell_word(file.string());
  if (load.allow_duplicates) text += " --allow-duplicates";
  if (load.allow_unbalanced) text += " --allow-unbalanced";
  return text;
}

std::string per_species(const char* flag, const FailedCall& call, const std::vector<double>& items,
                        double unit) {
  std::string list;
  for (std::size_t i = 0; !items.empty() && i < call.layout.species.size(); ++i) {
    if (!call.layout.species[i].has_item) continue;
    list += fmt::format("{}{}:{}", list.empty() ? "" : ",", call.mechanism.species_name(i),
                        unit * items[call.layout.species[i].item]);
  }
  return list.empty() ? "" : fmt::format(" {} {}", flag, shell_word(list));
}

std::string solver_arguments(const FailedCall& call) {
  const Options& options = call.options;
  std::string text;
  for_each_option([&]<class M>(M member, const OptionField& field) {
    using T = MemberType<M, Options>;
    const T& value = member(options);
    const std::string flag = flag_of(member.name);
    const bool applies = call.model.kind.is_gas || (!field.is_for_gas && flag != "--reactor");
    if (field.help == nullptr || !applies || flag == "--threads") return;
    if constexpr (std::is_enum_v<T>) {
      text += fmt::format(" {} {}", flag, choices_of(value).at(static_cast<std::size_t>(value)));
    } else if constexpr (std::is_convertible_v<T, std::optional<double>>) {
      if (const std::optional<double> number = value) text += fmt::format(" {} {}", flag, *number);
    }
  });
  const std::string replaced = fmt::format("{}", fmt::join(options.replaced_species, ","));
  if (options.conserve) text += " --conserve " + shell_word(replaced.empty() ? "auto" : replaced);
  if (!options.quasi_steady.empty())
    text += " --qss " + shell_word(fmt::format("{}", fmt::join(options.quasi_steady, ",")));
  const double weight_unit = options.units.mass_kg / options.units.amount_kmol;
  return text + per_species("--species-atol", call, options.species_atol, 1) +
         per_species("--molecular-weights", call, options.molecular_weights, weight_unit);
}

// A cell's columns, unchecked and unclipped, so that it fails again for the same cause.
class Row {
 public:
  Row(const FailedCall& call, std::size_t index)
      : call_(call), cells_(call.cells), layout_(call.layout), index_(index) {
    std::vector<double> amounts(layout_.species.size());
    if (call.model.kind.is_gas) {
      const HostGas<double> gas = read_gas(cells_, index, layout_, call.model, amounts);
      columns = {{"T", gas.temperature_K}, {"P", gas.pressure_Pa}};
      if (layout_.per_volume) mass_kg_ = gas.mass;
    }
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      columns.emplace_back(species_column(call.model.mechanism, i),
                           layout_.species[i].read(cells_.species, index) *
                               layout_.to_si({.unit = CellField::species}, i, mass_kg_));
    }
    columns.emplace_back("dt", cells_.dt_s ? cells_.dt_s[index] : call.dt_s);
    add_inputs();
  }

  [[nodiscard]] double mass_kg() const { return mass_kg_; }

  std::vector<std::pair<std::string, double>> columns;

 private:
  void add_inputs() {
    const std::vector<std::size_t>& reactions = call_.options.multiplied_reactions;
    for_each_number_field([&](auto member, const CellField& field) {
      const auto table = as_table(member(cells_));
      if (!table || field.column == nullptr) return;
      const bool per_reaction = field.items == Items::per_multiplier;
      const std::size_t items =
          per_reaction ? reactions.size() : item_count(field, call_.model.mechanism);
      for (std::size_t k = 0; k < items; ++k) {
        const std::optional<std::size_t> item = layout_.item_of(field, k);
        if (!item) continue;
        columns.emplace_back(
            input_column(field, call_.model.mechanism, per_reaction ? reactions[k] : k),
            table(index_, *item) * layout_.to_si(field, k, mass_kg_));
      }
    });
    bool lacks_temperature = !call_.model.kind.is_gas && cells_.temperature_K;
    for (const NamedColumn& parameter : cells_.parameters) {
      columns.emplace_back(parameter.name, parameter.values[index_]);
      if (parameter_key(parameter.name) == "TEMP") lacks_temperature = false;
    }
    if (lacks_temperature) columns.emplace_back("TEMP", cells_.temperature_K[index_]);
  }

  const FailedCall& call_;
  const Cells& cells_;
  const HostLayout& layout_;
  std::size_t index_;
  double mass_kg_ = 1;  // of a portion
};

// A table for each name, since the series need not share their times. Returns the arguments.
std::string write_forcing(const FailedCall& call, const std::filesystem::path& path) {
  const TableOptions options;
  const ColumnCatalogue catalogue(call.model.mechanism, options);
  std::map<std::string_view, std::vector<Series>> by_name;
  for (const Series& series : call.cells.forcing) by_name[series.name].push_back(series);
  std::string arguments;
  int number = 0;
  for (const auto& [name, all] : by_name) {
    const std::vector<ForcedInput> inputs = catalogue.forced_inputs(name, call.model.kind);
    if (inputs.empty()) continue;
    const ForcedInput& input = inputs.front();
    const std::string own_path = fmt::format("{}.forcing{}.csv", path.string(), ++number);
    std::ostringstream unused_output;
    OutputFile file(own_path, unused_output);
    CsvWriter out(file);
    for (const std::string_view column : std::array<std::string_view, 3>{"t", "cell", name})
      out.text(column);
    out.end_row();
    bool is_needed = false;
    for (std::size_t index = 0, row = 0; index < call.cells.count; ++index) {
      if (call.cells.status[index] == Status::ok) continue;
      ++row;
      auto series = std::ranges::find(all, index, &Series::cell);
      if (series == all.end()) series = std::ranges::find(all, every_cell, &Series::cell);
      if (series == all.end()) continue;
      is_needed = true;
      const double unit = call.layout.to_si(input.field, input.item, Row(call, index).mass_kg());
      for (std::size_t k = 0; k < series->values.size(); ++k) {
        out.numbers(
            std::array{series->times_s[k], static_cast<double>(row), unit * series->values[k]});
        out.end_row();
      }
    }
    if (!is_needed) continue;
    file.commit();
    arguments += " --forcing " + shell_word(own_path);
  }
  return arguments;
}

}  // namespace

void write_failed_cells(const FailedCall& call, const std::filesystem::path& path) {
  const Cells& cells = call.cells;
  if (cells.count > 0 && !cells.status) throw Error("the status array is missing");
  if (path == "-" || path == "/dev/stdout") throw Error("failed cells go to a file");
  std::ostringstream unused_output;
  OutputFile file(path, unused_output);
  for (const auto& input : MechanismAccess::files(call.mechanism)) file.protect(input);
  file.write(fmt::format(
      "# kindling batch {}{} --cells {} --keep cell --out -\n", mechanism_arguments(call.mechanism),
      solver_arguments(call) + write_forcing(call, path), shell_word(path.string())));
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
