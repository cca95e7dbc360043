#include "host/parameter_binding.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling {

ParameterBinding::ParameterBinding(const MechanismData& mechanism)
    : mechanism_(mechanism), columns_(mechanism.formulas.parameters.size()) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Parameter& parameter = mechanism.formulas.parameters[i];
    parameters_.emplace(parameter_key(parameter.name), i);
    for (const std::string& alias : parameter.aliases) parameters_.emplace(parameter_key(alias), i);
  }
}

std::optional<std::size_t> ParameterBinding::find(std::string_view name) const {
  const auto found = parameters_.find(parameter_key(name));
  return found == parameters_.end() ? std::nullopt : std::optional(found->second);
}

void ParameterBinding::bind(const Cells& cells, bool diurnal_sun, FormulaPlan& plan) {
  supplied_.clear();
  if (mechanism_.kind == MechanismKind::kpp && cells.temperature_K)
    supplied_.push_back({"TEMP", {cells.temperature_K.data, cells.temperature_K.stride}});
  supplied_.insert(supplied_.end(), cells.parameters.begin(), cells.parameters.end());
  const std::span<const NamedColumn> supplied = supplied_;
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
    const auto parameter = find(column.name);
    // A host always has a temperature, whether or not this model's rates use it.
    const bool harmless =
        mechanism_.kind == MechanismKind::kpp && parameter_key(column.name) == "TEMP";
    if (!parameter && !harmless)
      throw Error(fmt::format("no rate uses the name '{}'", column.name));
    if (parameter) is_supplied[*parameter] = true;
    bound_.push_back({std::string(column.name), parameter});
  }
  auto sun = diurnal_sun ? find("SUN") : std::nullopt;
  if (sun && (is_supplied[*sun] || mechanism_.formulas.parameters[*sun].definition)) sun.reset();
  if (sun) is_supplied[*sun] = true;
  plan = plan_formulas(mechanism_, std::move(is_supplied), sun);
  diurnal_sun_ = diurnal_sun;
}

}  // namespace kindling
