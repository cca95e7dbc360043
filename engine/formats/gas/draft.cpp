#include "formats/gas/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "mechanism/periodic_table.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace kindling::gas {
namespace {

void require_room(std::size_t count, std::size_t limit, std::string_view what, Location where,
                  Diagnostics& diagnostics) {
  if (count < limit) return;
  diagnostics.fatal(where, fmt::format("the mechanism is past the limit of {} {}", limit, what));
}

void require_matching_colliders(const Equation::Side& left, const Equation::Side& right) {
  if (left.third_bodies != right.third_bodies || left.falloff_collider != right.falloff_collider) {
    throw Fault("the third body must be the same on both sides");
  }
  if (left.third_bodies + (left.falloff_collider.empty() ? 0 : 1) > 1) {
    throw Fault("a reaction can have only one third body");
  }
}

// Some data put the seam of two fits at or past an end of their range. It still says which applies.
void make_room_around_seam(std::vector<double>& bounds_K) {
  if (bounds_K.size() != 3 || !(bounds_K[0] < bounds_K[2])) return;
  if (bounds_K[1] <= bounds_K[0]) bounds_K[0] = bounds_K[1] / 2;
  if (bounds_K[1] >= bounds_K[2]) bounds_K[2] = bounds_K[1] + 1;
}

void drop_redundant_orders(std::vector<Term>& orders, const std::vector<Term>& coefficients) {
  std::erase_if(orders, [&](const Term& order) {
    return order.value == find_term(coefficients, order.species).value_or(0);
  });
}

}  // namespace

std::string element_symbol(std::string_view text) {
  std::string symbol(text);
  for (std::size_t i = 0; i < symbol.size(); ++i) {
    symbol[i] = i == 0 ? to_upper(symbol[i]) : to_lower(symbol[i]);
  }
  return symbol;
}

void add_plog_term(Plog& plog, double pressure_Pa, const Arrhenius& term) {
  if (!(pressure_Pa > 0 && std::isfinite(pressure_Pa))) {
    throw Fault("a PLOG pressure must be positive");
  }
  std::size_t terms = 1;
  for (const Plog::Level& other : plog.levels) terms += other.terms.size();
  if (terms > limits::plog_terms)
    throw Fault(fmt::format("the rate is past the limit of {} PLOG terms", limits::plog_terms));
  auto level = std::partition_point(
      plog.levels.begin(), plog.levels.end(),
      [&](const Plog::Level& other) { return other.pressure_Pa < pressure_Pa; });
  if (level == plog.levels.end() || level->pressure_Pa != pressure_Pa) {
    level = plog.levels.insert(level, {pressure_Pa, {}});
  }
  level->terms.push_back(term);
}

void Draft::add_element(std::string_view symbol, std::optional<double> weight_kg_kmol,
                        Location where) {
  const std::string spelt = element_symbol(symbol);
  if (weight_kg_kmol && !(*weight_kg_kmol > 0)) {
    throw Fault(where, fmt::format("the atomic weight of '{}' must be positive", symbol));
  }
  if (const auto known = find_element(spelt)) {
    if (weight_kg_kmol) data_.elements[*known].weight_kg_kmol = *weight_kg_kmol;
    return;
  }
  require_room(data_.elements.size(), limits::elements, "elements", where, diagnostics_);
  if (!weight_kg_kmol) weight_kg_kmol = standard_atomic_weight(spelt);
  if (!weight_kg_kmol) {
    diagnostics_.error(
        where, fmt::format("the element '{}' has no standard atomic weight; give it one", symbol));
  }
  // Added even so, or each of its species would be reported as well.
  data_.elements.push_back({spelt, weight_kg_kmol.value_or(1)});
  for (Species& species : data_.species) species.atoms.push_back(0);
}

std::optional<std::size_t> Draft::find_element(std::string_view symbol) const {
  for (std::size_t i = 0; i < data_.elements.size(); ++i) {
    if (equals_ignoring_case(data_.elements[i].symbol, symbol)) return i;
  }
  return std::nullopt;
}

std::size_t Draft::add_species(std::string_view name, Location where) {
  const std::size_t index = data_.species.size();
  require_room(index, limits::species, "species", where, diagnostics_);
  if (name.empty() || name.size() > limits::name_bytes) {
    throw Fault(where, fmt::format("a species' name must have 1 to {} bytes", limits::name_bytes));
  }
  if (!species_by_name_.emplace(name, index).second) {
    throw Fault(where, fmt::format("the species '{}' is listed twice", name));
  }
  const auto [entry, is_new] = species_by_upper_name_.emplace(to_upper(name), index);
  if (!is_new) entry->second.reset();
  data_.species.push_back({std::string(name), std::vector<double>(data_.elements.size())});
  species_locations_.push_back(where);
  return index;
}

void Draft::define_species(std::size_t species, const std::vector<NamedAmount>& composition,
                           Thermo thermo, Location where) {
  Species& defined = data_.species[species];
  for (const auto& [symbol, count] : composition) {
    const std::size_t element = find_element(symbol).value();
    if (count < 0 && data_.elements[element].symbol != "E") {
      throw Fault(where, fmt::format("'{}' has a negative count of {}", defined.name, symbol));
    }
    defined.atoms[element] += count;
    defined.weight_kg_kmol += count * data_.elements[element].weight_kg_kmol;
  }
  if (!(defined.weight_kg_kmol > 0 && std::isfinite(defined.weight_kg_kmol))) {
    throw Fault(where, fmt::format("the composition of '{}' gives it no mass", defined.name));
  }
  auto& bounds = thermo.bounds_K;
  make_room_around_seam(bounds);
  if (bounds.front() < 0 ||
      std::adjacent_find(bounds.begin(), bounds.end(), std::greater_equal()) != bounds.end()) {
    throw Fault(where, fmt::format("the temperature ranges of '{}' must ascend", defined.name));
  }
  defined.thermo = std::move(thermo);
  species_locations_[species] = where;
}

bool Draft::is_defined(std::size_t species) const {
  return !data_.species[species].thermo.fits.empty();
}

Location Draft::species_location(std::size_t species) const { return species_locations_[species]; }

std::optional<std::size_t> Draft::find_exact_species(std::string_view name) const {
  const auto found = species_by_name_.find(std::string(name));
  return found == species_by_name_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> Draft::find_species(std::string_view name) const {
  if (const auto exact = find_exact_species(name)) return exact;
  const auto found = species_by_upper_name_.find(to_upper(name));
  return found == species_by_upper_name_.end() ? std::nullopt : found->second;
}

std::size_t Draft::require_species(std::string_view name, Location where) {
  const auto species = find_species(name);
  if (!species) {
    throw Fault(where, fmt::format("undeclared species '{}'{}", name, species_suggestion(name)));
  }
  const std::string& declared = data_.species[*species].name;
  if (declared != name && respelt_names_.emplace(name).second) {
    diagnostics_.warning(where, fmt::format("'{}' is read as the species '{}'", name, declared));
  }
  return *species;
}

std::string Draft::species_suggestion(std::string_view misspelt) const {
  NearName near(misspelt);
  for (const Species& species : data_.species) near.consider(species.name);
  return near.suggestion();
}

std::vector<Term> Draft::look_up(const Equation::Side& side, Location where) {
  std::vector<Term> terms;
  for (const auto& [name, coefficient] : side.species) {
    if (!(coefficient >= 0))
      throw Fault(fmt::format("the coefficient of '{}' cannot be negative", name));
    add_to_term(terms, {require_species(name, where), coefficient});
  }
  return terms;
}

Reaction Draft::start_reaction(const Equation& equation, Location where) {
  Reaction reaction{.reactants = look_up(equation.reactants, where),
                    .products = look_up(equation.products, where),
                    .reversible = equation.reversible};
  if (reaction.reactants.empty()) throw Fault("the reaction has no reactants");
  if (reaction.products.empty()) throw Fault("the reaction has no products");
  require_matching_colliders(equation.reactants, equation.products);
  const std::string& collider = equation.reactants.falloff_collider;
  if (equation.reactants.third_bodies > 0 || collider == "M") {
    reaction.collider = Collider{};
  } else if (!collider.empty()) {
    reaction.collider = Collider{0, {{require_species(collider, where), 1}}};
  }
  return reaction;
}

void Draft::add_reaction(Reaction reaction, Location where) {
  require_room(data_.reactions.size(), limits::reactions, "reactions", where, diagnostics_);
  drop_redundant_orders(reaction.forward_orders, reaction.reactants);
  drop_redundant_orders(reaction.reverse_orders, reaction.products);
  // Read literally, a zero adds 1 to Fcent. Those who write it mean that there is no such term.
  auto* falloff = std::get_if<Falloff>(&reaction.rate);
  auto* troe = falloff ? std::get_if<Troe>(&falloff->broadening) : nullptr;
  if (troe && troe->t2_K == 0.0) {
    diagnostics_.warning(where, "Troe's fourth parameter is 0, so its term is left out");
    troe->t2_K.reset();
  }
  data_.reactions.push_back(std::move(reaction));
  reaction_locations_.push_back(where);
}

// A table that changes its sign has no logarithm to interpolate, but its sum with its duplicate
// has.
void Draft::sum_negative_plogs() {
  using Sides = std::array<std::vector<Term>, 4>;
  std::map<std::tuple<Sides, bool, std::vector<double>>, std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < data_.reactions.size(); ++i) {
    const Reaction& reaction = data_.reactions[i];
    const auto* plog = std::get_if<Plog>(&reaction.rate);
    if (plog == nullptr || !reaction.duplicate) continue;
    Sides sides{reaction.reactants, reaction.products, reaction.forward_orders,
                reaction.reverse_orders};
    for (std::vector<Term>& side : sides) std::ranges::sort(side);
    std::vector<double> pressures;
    for (const Plog::Level& level : plog->levels) pressures.push_back(level.pressure_Pa);
    groups[{sides, reaction.reversible, pressures}].push_back(i);
  }
  const auto plog = [&](std::size_t i) -> Plog& { return std::get<Plog>(data_.reactions[i].rate); };
  const auto has_negative_level = [&](std::size_t i) {
    return std::ranges::any_of(plog(i).levels, [](const Plog::Level& level) {
      const Plog alone{{level}};
      return alone.sign() < 0 && alone.has_term([](double a) { return a < 0; });
    });
  };
  for (const auto& [key, group] : groups) {
    if (std::ranges::none_of(group, has_negative_level)) continue;
    const std::size_t first = group[0];
    for (const std::size_t i : std::span(group).subspan(1)) {
      diagnostics_.warning(reaction_locations_[i],
                           fmt::format("since one of them is negative, this PLOG table is added to "
                                       "its duplicate at line {}, pressure by pressure",
                                       reaction_locations_[first].line));
      diagnostics_.attempt(reaction_locations_[i], [&] {
        for (const auto& [pressure_Pa, terms] : plog(i).levels) {
          for (const Arrhenius& term : terms) add_plog_term(plog(first), pressure_Pa, term);
        }
      });
      data_.reactions[i].rate = Arrhenius();
    }
  }
}

Location Draft::reaction_location(std::size_t reaction) const {
  return reaction_locations_[reaction];
}

}  // namespace kindling::gas
