#include "studies/quantity.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include "text/strings.hpp"

namespace kindling {

Quantity parse_quantity(std::string_view name, const Mechanism& mechanism,
                        const ReactorModel& model) {
  if (model.kind.is_gas && name == "T") return {Quantity::temperature};
  if (model.kind.is_gas && name == "P") return {Quantity::pressure};
  const bool is_bracketed = name.starts_with('[') && name.ends_with(']');
  auto species = mechanism.species_index(name);
  if (!species && is_bracketed) species = mechanism.species_index(name.substr(1, name.size() - 2));
  if (species) return {Quantity::species, *species};
  NearName near(name);
  for (const Species& known : model.mechanism.species) near.consider(known.name);
  throw Error(
      fmt::format("the mechanism has no species '{}'{}", printable(name, 60), near.suggestion()));
}

Quantity parse_column(std::string_view name, const Mechanism& mechanism,
                      const ReactorModel& model) {
  const bool has_prefix = model.kind.is_gas && !mechanism.species_index(name) &&
                          (name.starts_with("X_") || name.starts_with("Y_"));
  Quantity quantity = parse_quantity(
      has_prefix ? "[" + std::string(name.substr(2)) + "]" : std::string(name), mechanism, model);
  if (quantity.kind == Quantity::species && !(has_prefix && name[0] == 'X'))
    quantity.kind = Quantity::amount;
  return quantity;
}

}  // namespace kindling
