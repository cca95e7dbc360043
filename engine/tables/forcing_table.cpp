#include "tables/forcing_table.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <cmath>

#include "host/array_checks.hpp"
#include "mechanism/formula_inputs.hpp"
#include "tables/csv_reader.hpp"
#include "tables/csv_writer.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

constexpr std::size_t most_forcing_values = 100'000'000;

bool is_time_column(std::string_view name) {
  const std::string key = parameter_key(name);
  const std::array<std::string_view, 9> spellings{"T(S)",    "T[S]",    "T/S",    "T_S",   "TIME",
                                                  "TIME(S)", "TIME[S]", "TIME/S", "TIME_S"};
  return name == "t" || std::ranges::count(spellings, key) > 0;
}

ForcedInput state_input(Input input, int mass_power = 0, int length_power = 0) {
  return {{.role = CellField::state,
           .mass_power = mass_power,
           .length_power = length_power,
           .signal = input,
           .range = CellField::positive}};
}

ForcedInput named_input(std::size_t parameter, const MechanismData& mechanism) {
  const std::string& name = mechanism.formulas.parameters[parameter].name;
  if (parameter_key(name) == "TIME") throw Error("TIME is the clock itself");
  return {parameter_field(name), parameter};
}

ForcedInput field_input(const CellField& field, std::size_t item, const ReactorKind& kind) {
  if (field.is_slope) throw Error("give the series of P itself");
  if (!field.signal || field.signal == Input::stop_temperature_K || field.signal == Input::date)
    throw Error("it cannot change with time");
  if (const char* reason = objection(field.needs, kind))
    throw Error(fmt::format("it cannot be used {}", reason));
  return {field, item};
}

}  // namespace

std::vector<ForcedInput> ColumnCatalogue::forced_inputs(std::string_view given,
                                                        const ReactorKind& kind) const {
  const std::string name = unprefixed(given).first;
  if (kind.is_gas && equals_ignoring_case(name, "volume")) {
    if (kind.density != Density::given || kind.energy == Energy::enthalpy)
      throw Error("only a constant-volume reactor follows a volume");
    return {state_input(Input::volume)};
  }
  if (similar(name).empty()) throw Error("the mechanism has no such name" + near_name(name));
  const Entry& entry = entries_[exact(name).value_or(similar(name).front())];
  if (entry.field.signal == Input::deposition_per_s && mechanism_.species[entry.index].fixed)
    throw Error("a fixed species cannot be deposited");
  if (entry.role == Role::input) return {field_input(entry.field, entry.index, kind)};
  if (entry.role == Role::parameter) return {named_input(entry.index, mechanism_)};
  if (entry.role == Role::state && entry.name == "T") {
    if (kind.energy != Energy::none)
      throw Error("only an isothermal reactor follows a temperature");
    return {state_input(Input::temperature_K)};
  }
  if (entry.role == Role::state && entry.name == "P") {
    if (kind.density == Density::given)
      throw Error("only a reactor at constant pressure follows a pressure");
    return {state_input(Input::pressure_Pa, 1, -1)};
  }
  if (entry.role == Role::unused && !kind.is_gas) return {};
  if (entry.role != Role::species) throw Error("it is no input of a reactor");
  if (kind.is_gas) throw Error("a gas's species cannot be held to a series; give it a source");
  std::vector<ForcedInput> inputs{{{.role = CellField::state,
                                    .signal = Input::held,
                                    .if_absent = NAN,
                                    .range = CellField::not_negative},
                                   entry.index}};
  // Where the rates use the species' name as a variable, one series serves for both.
  for (const std::size_t namesake : similar(name)) {
    if (entries_[namesake].role != Role::parameter) continue;
    const Parameter& parameter = mechanism_.formulas.parameters[entries_[namesake].index];
    if (!parameter.definition && !parameter.initial_value)
      inputs.push_back(named_input(entries_[namesake].index, mechanism_));
  }
  return inputs;
}

const char* time_fault(std::span<const double> times_s) {
  const std::size_t last = times_s.size() - 1;
  if (!std::isfinite(times_s[last])) return "the time is not finite";
  if (last > 0 && times_s[last] < times_s[last - 1]) return "the time is before the one above it";
  return last > 1 && times_s[last] == times_s[last - 2]
             ? "a time may be given twice, for a jump, but no more"
             : nullptr;
}

const char* value_fault(const ForcedInput& input, double value) {
  if (!std::isfinite(value)) return "the value is not finite; a series can have no gap";
  if (input.field.allows(value)) return nullptr;
  if (input.field.range == CellField::degrees_north) return "the value must be from -90 to 90";
  if (input.field.range == CellField::radians) return "the angle is beyond pi; give it in radians";
  return input.field.range == CellField::positive ? "the value must be above zero"
                                                  : "the value must not be negative";
}

class ForcingTables::Reader {
 public:
  Reader(const std::filesystem::path& path, const ColumnCatalogue& catalogue, char decimal_mark)
      : catalogue_(catalogue),
        csv_(
            path,
            [&](std::string_view name) {
              return catalogue.knows(name) || is_time_column(name) || name == "cell" ||
                     equals_ignoring_case(name, "volume");
            },
            decimal_mark) {}

  File read(const ReactorKind& kind, ForcingTables& tables) {
    bind_header(kind, tables.inputs_);
    for (std::size_t values = 0; csv_.next_row(); read_row()) {
      if ((values += columns_.size()) > most_forcing_values)
        csv_.refuse(fmt::format("more than {} values", most_forcing_values));
    }
    if (file_.by_cell.empty()) csv_.refuse("the table has no rows");
    tables.warnings_.insert(tables.warnings_.end(), csv_.warnings().begin(), csv_.warnings().end());
    return std::move(file_);
  }

 private:
  void bind_header(const ReactorKind& kind, std::vector<ForcedInput>& taken) {
    for (std::size_t column = 0; column < csv_.header().size(); ++column) {
      const std::string name(without_formula_guard(csv_.header()[column]));
      if (name.empty()) {
        if (column > 0) unnamed_.push_back(column);  // the first holds row labels
      } else if (name == "cell" && !cell_) {
        cell_ = column;
      } else if (!time_) {
        if (!is_time_column(name))
          csv_.refuse(
              fmt::format("the first column must be t, in seconds, not '{}'", printable(name, 60)));
        time_ = column;
      } else {
        bind_column(name, column, kind, taken);
      }
    }
    if (columns_.empty()) csv_.refuse("the table has no column that the reactor could follow");
  }

  void bind_column(const std::string& name, std::size_t column, const ReactorKind& kind,
                   std::vector<ForcedInput>& taken) {
    std::vector<ForcedInput> inputs;
    try {
      inputs = catalogue_.forced_inputs(name, kind);
    } catch (const Error& cause) {
      csv_.refuse(fmt::format("column '{}': {}", printable(name, 60), cause.what()));
    }
    if (inputs.empty()) return;  // no rate uses it
    const auto is_same = [&](const ForcedInput& other) {
      return other.input() == inputs[0].input() && other.item == inputs[0].item;
    };
    if (std::ranges::any_of(taken, is_same))
      csv_.refuse(fmt::format("'{}' has a series already", name));
    taken.insert(taken.end(), inputs.begin(), inputs.end());
    file_.names.push_back(name);
    columns_.emplace_back(column, inputs[0]);
  }

  void read_row() {
    const double cell = cell_ ? csv_.number(*cell_) : 1;
    if (!(cell >= 1 && cell < 1e15 && cell == std::floor(cell)))
      csv_.refuse("cells are counted in whole numbers, from 1");
    Rows& rows = file_.by_cell[cell_ ? static_cast<std::size_t>(cell) - 1 : every_cell];
    if (rows.times_s.empty())
      rows = {csv_.place(), {}, std::vector<std::vector<double>>(columns_.size())};
    rows.times_s.push_back(csv_.number(*time_));
    if (const char* fault = time_fault(rows.times_s)) csv_.refuse(fault);
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const double value = rows.columns[k].emplace_back(csv_.number(columns_[k].first));
      if (const char* fault = value_fault(columns_[k].second, value))
        csv_.refuse(fmt::format("{}: {}", file_.names[k], fault));
    }
    for (const std::size_t column : unnamed_) csv_.require_empty(column);
  }

  const ColumnCatalogue& catalogue_;
  CsvReader csv_;
  File file_;
  std::optional<std::size_t> time_;
  std::optional<std::size_t> cell_;
  std::vector<std::pair<std::size_t, ForcedInput>> columns_;
  std::vector<std::size_t> unnamed_;
};

ForcingTables::ForcingTables(std::span<const std::filesystem::path> paths,
                             const MechanismData& mechanism, const ReactorKind& kind,
                             char decimal_mark) {
  if (paths.empty()) return;
  const TableOptions options;
  const ColumnCatalogue catalogue(mechanism, options);
  for (const std::filesystem::path& path : paths)
    files_.push_back(Reader(path, catalogue, decimal_mark).read(kind, *this));
}

std::vector<Series> ForcingTables::series(std::size_t first, std::size_t count) const {
  std::vector<Series> all;
  for (const File& file : files_) {
    for (const auto& [cell, rows] : file.by_cell) {
      if (cell != every_cell && (cell < first || cell >= first + count)) continue;
      for (std::size_t k = 0; k < file.names.size(); ++k)
        all.push_back({file.names[k], rows.times_s, rows.columns[k],
                       cell == every_cell ? cell : cell - first});
    }
  }
  return all;
}

void ForcingTables::check_cells(std::size_t count) const {
  for (const File& file : files_) {
    const auto& [cell, rows] = *file.by_cell.rbegin();
    if (cell != every_cell && cell >= count)
      throw Error(fmt::format("{}: there is no cell {}, since they end at {}", rows.place, cell + 1,
                              count));
  }
}

}  // namespace kindling
