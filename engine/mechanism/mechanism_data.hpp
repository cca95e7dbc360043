// A whole mechanism as plain data: what the readers make and the kinetics compiles.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mechanism/formulas.hpp"
#include "mechanism/reaction.hpp"
#include "mechanism/thermo.hpp"
#include "mechanism/transport.hpp"

namespace kindling {

struct Element {
  std::string symbol;
  double weight_kg_kmol = 0;  // 0 in a KPP model
};

struct Species {
  std::string name;
  std::vector<double> atoms;  // per element; all zero where a KPP model gives none
  // A gas mechanism only:
  double weight_kg_kmol = 0;
  Thermo thermo;
  std::optional<Transport> transport;
  // A KPP model only:
  bool fixed = false;
  std::optional<double> initial_concentration;  // times CFACTOR; empty if the model gives none
  std::optional<std::size_t> initial_formula;   // a node, if that value follows a cell's inputs
};

struct MechanismData {
  // A gas has them. A KPP model has formulas of its own in their place.
  bool has_thermodynamics = true;
  std::string description;
  std::vector<Element> elements;
  std::vector<Species> species;
  std::vector<Reaction> reactions;
  std::string transport_model = "mixture-averaged";
  std::vector<std::size_t> quasi_steady;  // as the file declares; they count only on request
  // A KPP model only:
  Formulas formulas;
  std::vector<std::string> unused_species;  // declared, but in no equation
  std::optional<double> start_s;
  std::optional<double> end_s;
  double cfactor = 1;
};

}  // namespace kindling
