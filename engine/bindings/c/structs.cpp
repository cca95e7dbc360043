#include "bindings/c/structs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <span>

#include "bindings/c/handles.hpp"

namespace kindling::c {
namespace {

static_assert(KINDLING_NOT_CONSERVED == static_cast<int>(Status::not_conserved));
static_assert(KINDLING_CONSTANT_ENTHALPY == static_cast<int>(Reactor::constant_enthalpy));
static_assert(KINDLING_CONCENTRATIONS == static_cast<int>(Basis::concentrations));
static_assert(KINDLING_KLU == static_cast<int>(LinearSolver::klu));
static_assert(KINDLING_AVX512 == static_cast<int>(Isa::avx512));

constexpr std::size_t largest_struct = 1 << 16;

kindling_options default_options() {
  const Options o;
  return {.max_steps = o.max_steps,
          .rtol = o.rtol,
          .max_undershoot = o.max_undershoot,
          .max_sum_error = o.max_sum_error,
          .units = {o.units.length_m, o.units.mass_kg, o.units.amount_kmol}};
}

kindling_cells default_cells() {
  kindling_cells c{};
  for (std::ptrdiff_t* stride :
       {&c.temperature_K.stride, &c.pressure.stride, &c.density.stride, &c.energy.stride,
        &c.dt_s.stride, &c.energy_source.stride, &c.pressure_rate.stride, &c.mask.stride,
        &c.stop_temperature_K.stride, &c.expected_cost.stride, &c.status.stride, &c.cost.stride,
        &c.heat_release.stride, &c.elapsed_s.stride, &c.species.item_stride,
        &c.species_source.item_stride, &c.rate_multipliers.item_stride,
        &c.mean_rates.item_stride}) {
    *stride = 1;
  }
  return c;
}

template <class Struct>
void write(Struct value, Struct* to, std::size_t size) {
  if (to == nullptr) return;
  value.size = size;
  std::memset(to, 0, size);
  std::memcpy(to, &value, std::min(size, sizeof value));
}

void check_size(std::size_t size, const char* name) {
  if (size > sizeof size && size <= largest_struct) return;
  throw Error(fmt::format("this {0} has the size {1}; start it with {0}_init", name, size));
}

// An older program's struct is shorter. A newer one's is longer, which is fine if it leaves the
// rest as our _init did.
template <class Struct>
Struct read(const Struct* given, Struct defaults, const char* name) {
  if (given == nullptr) return defaults;
  check_size(given->size, name);
  const std::span bytes(reinterpret_cast<const char*>(given), given->size);
  const std::size_t known = std::min(bytes.size(), sizeof defaults);
  if (std::ranges::any_of(bytes.subspan(known), [](char byte) { return byte != 0; })) {
    throw Error(fmt::format("this {} sets a member of a later release", name));
  }
  std::memcpy(&defaults, given, known);
  return defaults;
}

const char* text(const char* maybe) { return maybe != nullptr ? maybe : ""; }

template <class T>
std::vector<T> list(const T* first, std::size_t count) {
  return first != nullptr ? std::vector<T>(first, first + count) : std::vector<T>();
}

std::vector<std::string> names(const char* const* first, std::size_t count) {
  std::vector<std::string> all;
  for (const char* name : list(first, count)) all.emplace_back(text(name));
  return all;
}

template <class CColumn>
auto column(const CColumn& c) {
  return Column<std::remove_pointer_t<decltype(c.data)>>{c.data, c.stride};
}

template <class CTable>
auto table(const CTable& t) {
  return Table<std::remove_pointer_t<decltype(t.data)>>{t.data, t.cell_stride, t.item_stride,
                                                        t.items};
}

}  // namespace

LoadOptions convert(const kindling_load_options* options) {
  const kindling_load_options o = read(options, {}, "kindling_load_options");
  return {.thermo = text(o.thermo),
          .phase = text(o.phase),
          .constants = text(o.constants),
          .allow_duplicates = o.allow_duplicates != 0,
          .allow_unbalanced = o.allow_unbalanced != 0};
}

Options convert(const kindling_options* options, const Mechanism& mechanism) {
  const kindling_options o = read(options, default_options(), "kindling_options");
  const std::size_t items = o.item_count > 0 ? o.item_count : mechanism.species_count();
  if (o.replaced_species_count > 0) required(o.replaced_species, "replaced_species");
  if (o.multiplied_reaction_count > 0) required(o.multiplied_reactions, "multiplied_reactions");
  return {.reactor = static_cast<Reactor>(o.reactor),
          .rtol = o.rtol,
          .atol = o.atol == 0 ? std::nullopt : std::optional(o.atol),
          .linear_solver = static_cast<LinearSolver>(o.linear_solver),
          .isa = static_cast<Isa>(o.isa),
          .threads = o.threads,
          .max_steps = o.max_steps,
          .max_undershoot = o.max_undershoot,
          .max_sum_error = o.max_sum_error,
          .conserve = o.conserve != 0,
          .replaced_species = names(o.replaced_species, o.replaced_species_count),
          .basis = static_cast<Basis>(o.basis),
          .units = {o.units.length_m, o.units.mass_kg, o.units.amount_kmol},
          .species = names(o.species, items),
          .molecular_weights = list(o.molecular_weights, items),
          .species_atol = list(o.species_atol, items),
          .min_temperature_K = o.min_temperature_K,
          .multiplied_reactions = list(o.multiplied_reactions, o.multiplied_reaction_count)};
}

Cells convert(const kindling_cells* cells, std::vector<NamedColumn>& parameters) {
  const kindling_cells c = read(&required(cells, "cells"), default_cells(), "kindling_cells");
  parameters.resize(c.parameter_count);
  for (std::size_t p = 0; p < parameters.size(); ++p) {
    const kindling_named_column& given = (&required(c.parameters, "parameters"))[p];
    parameters[p] = {text(given.name), column(given.values)};
  }
  return {.count = c.count,
          .temperature_K = column(c.temperature_K),
          .pressure = column(c.pressure),
          .species = table(c.species),
          .density = column(c.density),
          .energy = column(c.energy),
          .dt_s = column(c.dt_s),
          .species_source = table(c.species_source),
          .energy_source = column(c.energy_source),
          .pressure_rate = column(c.pressure_rate),
          .rate_multipliers = table(c.rate_multipliers),
          .parameters = parameters,
          .mask = column(c.mask),
          .stop_temperature_K = column(c.stop_temperature_K),
          .expected_cost = column(c.expected_cost),
          .status = {reinterpret_cast<Status*>(c.status.data), c.status.stride},
          .cost = column(c.cost),
          .mean_rates = table(c.mean_rates),
          .heat_release = column(c.heat_release),
          .elapsed_s = column(c.elapsed_s)};
}

Table<double> convert(const kindling_table* t) {
  return t != nullptr ? table(*t) : Table<double>();
}

void check(const kindling_statistics* statistics) {
  if (statistics != nullptr) check_size(statistics->size, "kindling_statistics");
}

void store(const Statistics& from, kindling_statistics* to) {
  if (to == nullptr) return;
  write({.cells = from.cells,
         .failed = from.failed,
         .seconds = from.seconds,
         .steps = from.steps,
         .rhs = from.rhs,
         .jacobians = from.jacobians,
         .factorizations = from.factorizations,
         .fallbacks = from.fallbacks,
         .algebraic_rows = from.algebraic_rows,
         .isa = static_cast<std::int32_t>(from.isa),
         .lanes = from.lanes,
         .threads = from.threads,
         .ranks = from.ranks,
         .retries = from.retries},
        to, to->size);
}

}  // namespace kindling::c

void kindling_load_options_init(kindling_load_options* options, size_t size) {
  kindling::c::write({}, options, size);
}

void kindling_options_init(kindling_options* options, size_t size) {
  kindling::c::write(kindling::c::default_options(), options, size);
}

void kindling_cells_init(kindling_cells* cells, size_t size) {
  kindling::c::write(kindling::c::default_cells(), cells, size);
}

void kindling_statistics_init(kindling_statistics* statistics, size_t size) {
  kindling::c::write({}, statistics, size);
}
