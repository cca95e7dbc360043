#include "tables/cell_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mechanism/constants.hpp"
#include "mechanism/formula_inputs.hpp"
#include "tables/mixtures.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

using Kind = TableColumn::Kind;

// Tens of thousands of cells of a usual mechanism: the lanes' idle time at a block's end is slight.
constexpr std::size_t block_bytes = std::size_t{24} << 20;

template <class Weigh>
void reweigh(std::span<double> fractions, Massless massless, const Weigh& weigh) {
  double sum = 0;
  double weighted_sum = 0;
  for (std::size_t i = 0; i < fractions.size(); ++i) {
    if (std::ranges::count(massless, i) > 0) continue;
    sum += fractions[i];
    weighted_sum += weigh(i);
  }
  const double scale = sum / weighted_sum;
  if (!std::isfinite(scale)) return;  // the solver names the fault
  for (std::size_t i = 0; i < fractions.size(); ++i) fractions[i] = weigh(i) * scale;
}

// Of a cell in mass fractions, clipped and normalised as the solver takes it.
double pressure_per_density(std::span<const double> cell, const CellLayout& layout) {
  double mass = 0;
  double moles = 0;
  for (std::size_t i = 0; i < layout.species_count; ++i) {
    if (std::ranges::count(layout.massless, i) > 0) continue;
    mass += std::max(cell[i], 0.0);
    moles += std::max(cell[i], 0.0) / layout.weights_kg_kmol[i];
  }
  return gas_constant_J_kmol_K * cell[layout.temperature_slot()] * moles / mass;
}

void compute_initial_values(std::span<double> row, const CellLayout& layout) {
  std::vector<std::optional<double>> supplied;
  for (const auto& slot : layout.parameter_slots)
    supplied.push_back(slot ? std::optional(row[*slot]) : std::nullopt);
  const std::vector<double> nodes = evaluate_formulas(*layout.formulas, supplied);
  for (const auto& [slot, node] : layout.computed) row[slot] = nodes[node];
}

}  // namespace

void mole_to_mass_fractions(std::span<double> fractions, std::span<const double> weights,
                            Massless massless) {
  reweigh(fractions, massless, [&](std::size_t i) { return fractions[i] * weights[i]; });
}

void mass_to_mole_fractions(std::span<double> fractions, std::span<const double> weights,
                            Massless massless) {
  reweigh(fractions, massless, [&](std::size_t i) { return fractions[i] / weights[i]; });
}

void CellBlock::clear() {
  input_.clear();
  texts_.clear();
  text_bytes_ = 0;
  lines_.clear();
}

std::span<double> CellBlock::add_cell(std::size_t line) {
  input_.insert(input_.end(), layout_.defaults.begin(), layout_.defaults.end());
  lines_.push_back(line);
  return row(input_, size() - 1);
}

void CellBlock::add_text(std::string_view text) {
  texts_.emplace_back(text);
  text_bytes_ += sizeof(std::string) + text.size();
}

Cells CellBlock::working_copy() {
  for (std::size_t cell = 0; cell < size(); ++cell) {
    const std::span<double> values = row(input_, cell);
    for (const auto& [slot, value, air] : layout_.settings) values[slot] = value;
    for (const auto& [slot, value, air] : layout_.settings)
      values[slot] = air ? value * values[*air] : value;
    if (!layout_.computed.empty()) compute_initial_values(values, layout_);
  }
  working_ = size() > 0 ? input_ : layout_.defaults;  // the columns need somewhere to point
  statuses_.assign(size(), Status::ok);
  failed_reactions_.assign(size(), 0);
  for (std::size_t cell = 0; cell < size(); ++cell) {
    const std::span<double> values = row(working_, cell);
    if (layout_.in_moles())
      mole_to_mass_fractions(values.first(layout_.species_count), layout_.weights_kg_kmol,
                             layout_.massless);
    if (const auto density = layout_.density_slot)
      values[layout_.pressure_slot()] = values[*density] * pressure_per_density(values, layout_);
  }
  return view_of_copy();
}

Cells CellBlock::view_of_copy() {
  const auto stride = static_cast<std::ptrdiff_t>(layout_.width());
  const auto slot = [&](std::size_t place) { return &working_[place]; };
  parameters_.clear();
  for (const TableColumn& parameter : layout_.parameters) {
    parameters_.push_back({parameter.name, {slot(parameter.slot), stride}});
  }
  multipliers_.resize(layout_.multiplier_slots.size());
  std::ranges::transform(layout_.multiplier_slots, multipliers_.begin(), slot);
  Cells cells{.count = size(),
              .species = {working_.data(), stride},
              .parameters = parameters_,
              .status = {statuses_.data()},
              .failed_reaction = {failed_reactions_.data()}};
  for_each_number_field([&](auto member, const CellField& field) {
    const auto first = layout_.input_slots.find(field.column != nullptr ? field.column : "");
    if (first != layout_.input_slots.end())
      assign(member(cells), Table<double>{slot(first->second), stride});
  });
  if (layout_.is_gas) {
    cells.temperature_K = {slot(layout_.temperature_slot()), stride};
    cells.pressure = {slot(layout_.pressure_slot()), stride};
  }
  if (layout_.has_dt) cells.dt_s = {slot(layout_.dt_slot()), stride};
  if (!multipliers_.empty())
    cells.rate_multipliers = {.cell_stride = stride, .items = multipliers_.data()};
  return cells;
}

void CellBlock::write_rows(CsvWriter& table) {
  const auto& weights = layout_.weights_kg_kmol;
  table.rows(size(), [&](std::size_t cell, CsvWriter& out) {
    const bool ok = status(cell) == Status::ok;
    const std::span<double> values = row(ok ? working_ : input_, cell);
    if (const auto density = layout_.density_slot; ok && density)
      values[*density] = values[layout_.pressure_slot()] / pressure_per_density(values, layout_);
    if (ok && layout_.in_moles())
      mass_to_mole_fractions(values.first(weights.size()), weights, layout_.massless);
    for (const TableColumn& column : layout_.columns) {
      switch (column.kind) {
        case Kind::number: out.number(values[column.slot]); break;
        case Kind::text: out.text(texts(cell)[column.slot]); break;
        case Kind::status: out.text(status_name(status(cell))); break;
        case Kind::unnamed: break;
      }
    }
  });
}

void CellBlock::write_conditions(std::size_t cell, CsvWriter& out) {
  for (const TableColumn& column : std::span(layout_.columns).first(layout_.own_columns)) {
    if (column.kind == Kind::number) out.number(row(input_, cell)[column.slot]);
    if (column.kind == Kind::text) out.text(texts(cell)[column.slot]);
  }
}

std::size_t CellBlock::bytes() const { return input_.size() * sizeof(double) + text_bytes_; }

std::span<const std::string> CellBlock::texts(std::size_t cell) const {
  return std::span(texts_).subspan(cell * layout_.text_count, layout_.text_count);
}

std::span<double> CellBlock::row(std::vector<double>& values, std::size_t cell) const {
  return std::span(values).subspan(cell * layout_.width(), layout_.width());
}

void write_header(const CellLayout& layout, CsvWriter& out) {
  for (const TableColumn& column : layout.columns) {
    if (column.kind != Kind::unnamed) out.text(column.name);
  }
  out.end_row();
}

void write_condition_names(const CellLayout& layout, CsvWriter& out) {
  for (const TableColumn& column : std::span(layout.columns).first(layout.own_columns)) {
    if (column.kind == Kind::number || column.kind == Kind::text) out.text(column.name);
  }
}

std::vector<std::string> state_names(const MechanismData& mechanism, std::string_view prefix) {
  std::vector<std::string> names;
  if (mechanism.has_thermodynamics) names = {"T", "P"};
  for (std::size_t i = 0; i < mechanism.species.size(); ++i)
    names.push_back(species_column(mechanism, i, prefix));
  return names;
}

CellReader::CellReader(const std::filesystem::path& path, const MechanismData& mechanism,
                       const TableOptions& options)
    : mechanism_(mechanism),
      options_(options),
      catalogue_(mechanism, options),
      csv_(
          path, [this](std::string_view name) { return catalogue_.knows(name); },
          options.decimal_mark, options.threads),
      layout_(catalogue_.lay_out(csv_.header(), csv_.place())) {}

bool CellReader::read(CellBlock& block, std::size_t most_cells) {
  block.clear();
  while (block.size() < most_cells && block.bytes() < block_bytes) {
    if (!csv_.next_row()) return false;
    read_row(block);
  }
  return true;
}

void CellReader::skip_until_numbers_are_certain() {
  CellBlock skipped(layout_);
  while (csv_.is_mark_in_doubt()) read(skipped, 1);
}

void CellReader::read_row(CellBlock& block) {
  const std::span<double> values = block.add_cell(csv_.line_number());
  const bool has_fuel =
      layout_.is_premixed && !(layout_.fuel && trim(csv_.text(*layout_.fuel)).empty());
  for (std::size_t i = 0; i < csv_.header().size(); ++i) {
    const TableColumn& column = layout_.columns[i];
    if (column.kind == Kind::text) block.add_text(csv_.text(i));
    if (column.kind == Kind::unnamed) csv_.require_empty(i);
    if (column.kind != Kind::number) continue;
    // A row needs only one of the two ways to give its mixture.
    const bool is_optional =
        has_fuel ? column.slot < layout_.species_count : i == layout_.equivalence_ratio;
    if (is_optional && trim(csv_.text(i)).empty()) continue;
    const std::optional<double> date =
        column.name == std::string_view("date") ? parse_date(trim(csv_.text(i))) : std::nullopt;
    values[column.slot] = date ? *date : csv_.number(i);
  }
  if (has_fuel) premix(values);
}

void CellReader::premix(std::span<double> values) {
  const std::span<double> species = values.first(layout_.species_count);
  if (std::ranges::any_of(species, [](double fraction) { return fraction != 0; }))
    csv_.refuse(
        "the row has both a fuel and species; --keep passes fuel, oxidizer and phi through");
  const std::size_t slot = layout_.columns[*layout_.equivalence_ratio].slot;
  double equivalence_ratio = values[slot];
  for (const CellLayout::SlotValue& setting : layout_.settings) {
    if (setting.slot == slot) equivalence_ratio = setting.value;
  }
  if (!(equivalence_ratio > 0 && std::isfinite(equivalence_ratio)))
    csv_.refuse("phi must be above zero");
  const std::string fuel_place = layout_.fuel ? csv_.place() + ": fuel" : "--fuel";
  const std::string oxidizer_place = layout_.oxidizer ? csv_.place() + ": oxidizer" : "--oxidizer";
  const std::string_view usual = options_.oxidizer.empty() ? "air" : options_.oxidizer.c_str();
  const Premixer premixer = parse_streams(
      {fuel_place, layout_.fuel ? csv_.text(*layout_.fuel) : options_.fuel},
      {oxidizer_place, layout_.oxidizer ? csv_.text(*layout_.oxidizer) : usual}, mechanism_);
  std::ranges::copy(premixer.mass_fractions(equivalence_ratio), species.begin());
  if (layout_.in_moles()) mass_to_mole_fractions(species, layout_.weights_kg_kmol);
}

}  // namespace kindling
