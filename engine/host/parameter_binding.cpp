#include "host/parameter_binding.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling {

ParameterBinding::ParameterBinding(const MechanismData& mechanism)
    : mechanism_(mechanism), columns_(mechanism.formulas.parameters.size()) {}

void ParameterBinding::bind(std::span<const NamedColumn> supplied, bool diurnal_sun,
                            FormulaPlan& plan) {
  if (!has_bound(supplied, diurnal_sun)) replan(supplied, diurnal_sun, plan);
  std::fill(columns_.begin(), columns_.end(), Column<const double>{});
  for (std::size_t k = 0; k < supplied.size(); ++k) {
    if (!supplied[k].values) throw Error(fmt::format("the {} array is missing", supplied[k].name));
    if (const auto parameter = bound_[k].parameter) columns_[*parameter] = supplied[k].values;
  }
}

bool ParameterBinding::has_bound(std::span<const NamedColumn> supplied, bool diurnal_sun) const {
  return diurnal_sun_ == diurnal_sun &&
         std::equal(supplied.begin(), supplied.end(), bound_.begin(), bound_.end(),
                    [](const NamedColumn& a, const Bound& b) { return a.name == b.name; });
}

void ParameterBinding::replan(std::span<const NamedColumn> supplied, bool diurnal_sun,
                              FormulaPlan& plan) {
  diurnal_sun_.reset();
  bound_.clear();
  std::vector<bool> is_supplied(columns_.size());
  for (const NamedColumn& column : supplied) {
    const auto parameter = find_parameter(mechanism_.formulas, column.name);
    // A host always has a temperature, whether or not this model's rates use it.
    const bool harmless =
        mechanism_.kind == MechanismKind::kpp && parameter_key(column.name) == "TEMP";
    if (!parameter && !harmless)
      throw Error(fmt::format("no rate uses the name '{}'", column.name));
    if (parameter) is_supplied[*parameter] = true;
    bound_.push_back({std::string(column.name), parameter});
  }
  auto sun = diurnal_sun ? find_parameter(mechanism_.formulas, "SUN") : std::nullopt;
  if (sun && is_supplied[*sun]) sun.reset();
  if (sun) is_supplied[*sun] = true;
  plan = plan_formulas(mechanism_, std::move(is_supplied), sun);
  diurnal_sun_ = diurnal_sun;
}

}  // namespace kindling
