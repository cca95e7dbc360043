// Matches the columns that a call supplies to the names in a KPP model's rates.
#pragma once

#include <kindling/cells.hpp>

#include <map>
#include <string>
#include <vector>

#include "host/forcing.hpp"
#include "kinetics/formula_plan.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

class ParameterBinding {
 public:
  explicit ParameterBinding(const MechanismData& mechanism);

  // Makes a new plan only if the sources have changed, so that a repeated call allocates nothing.
  // Throws an Error for a name that is unknown, or needed and missing.
  // The cells' temperature_K serves as TEMP, unless their parameters name that.
  // Returns whether the plan is new.
  bool bind(const Cells& cells, const Forcing& forcing, bool diurnal_sun, FormulaPlan& plan);

  // It is empty unless the parameter is supplied.
  [[nodiscard]] Column<const double> column(std::size_t parameter) const {
    return columns_[parameter];
  }
  [[nodiscard]] const CellField& field(std::size_t parameter) const { return fields_[parameter]; }

 private:
  void find_names();
  void add_series(const Forcing& forcing, std::size_t cell_count);
  void add_clock(const Cells& cells, bool diurnal_sun);

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

  struct Bound {
    std::string name;
    std::optional<std::size_t> parameter;
  };
  const MechanismData& mechanism_;
  std::vector<Column<const double>> columns_;
  std::vector<CellField> fields_;
  std::map<std::string, std::size_t> parameters_;  // by parameter_key
  std::vector<NamedColumn> supplied_;
  std::vector<Bound> bound_;
  ParameterSources sources_;
  bool has_plan_ = false;
};

}  // namespace kindling
