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
    fields_.push_back(parameter_field(parameter.name));
    parameters_.emplace(parameter_key(parameter.name), i);
    for (const std::string& alias : parameter.aliases) parameters_.emplace(parameter_key(alias), i);
  }
}

std::optional<std::size_t> ParameterBinding::find(std::string_view name) const {
  const auto found = parameters_.find(parameter_key(name));
  return found == parameters_.end() ? std::nullopt : std::optional(found->second);
}

bool ParameterBinding::bind(const Cells& cells, const Forcing& forcing, bool diurnal_sun,
                            FormulaPlan& plan) {
  supplied_.clear();
  if (!mechanism_.has_thermodynamics && cells.temperature_K)
    supplied_.push_back({"TEMP", {cells.temperature_K.data, cells.temperature_K.stride}});
  supplied_.insert(supplied_.end(), cells.parameters.begin(), cells.parameters.end());
  if (!std::ranges::equal(supplied_, bound_, {}, &NamedColumn::name, &Bound::name)) find_names();

  std::fill(columns_.begin(), columns_.end(), Column<const double>{});
  sources_.supplied.assign(columns_.size(), false);
  sources_.varying = sources_.supplied;
  for (std::size_t k = 0; k < supplied_.size(); ++k) {
    if (!supplied_[k].values)
      throw Error(fmt::format("the {} array is missing", supplied_[k].name));
    if (!bound_[k].parameter) continue;
    columns_[*bound_[k].parameter] = supplied_[k].values;
    sources_.supplied[*bound_[k].parameter] = true;
  }
  add_series(forcing, cells.count);
  add_clock(cells, diurnal_sun);
  if (has_plan_ && sources_ == plan) return false;
  plan = plan_formulas(mechanism_, sources_);
  return has_plan_ = true;
}

void ParameterBinding::find_names() {
  std::vector<Bound> bound;
  for (const NamedColumn& column : supplied_) {
    const auto parameter = find(column.name);
    // A host always has a temperature, whether or not this model's rates use it.
    const bool harmless = !mechanism_.has_thermodynamics && parameter_key(column.name) == "TEMP";
    if (!parameter && !harmless)
      throw Error(fmt::format("no rate uses the name '{}'", column.name));
    bound.push_back({std::string(column.name), parameter});
  }
  bound_ = std::move(bound);
}

void ParameterBinding::add_series(const Forcing& forcing, std::size_t cell_count) {
  std::map<std::size_t, std::size_t> cells_served;
  for (const BoundSeries& bound : forcing.all) {
    if (bound.input() == Input::parameter)
      cells_served[bound.item] += bound.cell == every_cell ? cell_count : 1;
  }
  for (const auto& [parameter, served] : cells_served) {
    if (served < cell_count && !sources_.supplied[parameter]) {
      throw Error(fmt::format("only some cells have a series for {}, and the others no value",
                              mechanism_.formulas.parameters[parameter].name));
    }
    sources_.supplied[parameter] = sources_.varying[parameter] = true;
  }
}

// A TIME that is supplied runs on from there. Otherwise it is the clock, if the call has set one.
void ParameterBinding::add_clock(const Cells& cells, bool diurnal_sun) {
  const auto if_open = [&](std::optional<std::size_t> p) {
    return p && !sources_.supplied[*p] && !mechanism_.formulas.parameters[*p].definition
               ? p
               : std::nullopt;
  };
  const std::optional<std::size_t> time = find("TIME");
  sources_.time = time && columns_[*time] ? time : cells.start_s ? if_open(time) : std::nullopt;
  sources_.sun = diurnal_sun ? if_open(find("SUN")) : std::nullopt;
  sources_.zenith = cells.date ? find("ZENITH") : std::nullopt;
  if (cells.date && !sources_.zenith)
    throw Error("the place and the date give the sun's zenith, but no rate uses that name");
  if (sources_.zenith && sources_.supplied[*sources_.zenith])
    throw Error("give either the zenith, or the place and the date");
  for (const auto parameter : {sources_.time, sources_.sun, sources_.zenith}) {
    if (parameter) sources_.supplied[*parameter] = sources_.varying[*parameter] = true;
  }
}

}  // namespace kindling
