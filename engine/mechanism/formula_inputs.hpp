// What a KPP model's rates need from outside.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

// The spelling by which parameters are told apart: upper case, without spaces.
std::string parameter_key(std::string_view name);

// The nodes of the reactions whose rates are formulas.
std::vector<std::size_t> rate_nodes(const MechanismData& mechanism);

// Which nodes the roots depend on. `supplied` is empty or has one entry per parameter; a supplied
// parameter does not need its definition.
std::vector<bool> needed_nodes(const Formulas& formulas, std::span<const std::size_t> roots,
                               const std::vector<bool>& supplied);

// The needed parameters that are not supplied and have neither a definition nor an initial value.
std::vector<std::string> missing_parameters(const Formulas& formulas,
                                            std::span<const std::size_t> roots,
                                            const std::vector<bool>& supplied);

// One operation on constants.
double fold(Operation operation, double a, double b);
// One node from the values of those before it, where nothing is supplied.
double evaluate_node(const Formulas& formulas, std::size_t index, std::span<const double> earlier);
// Every node's value before a cell starts. It is NaN if it needs a concentration, or a parameter
// without a value. `supplied` is empty or has one entry per parameter.
std::vector<double> evaluate_formulas(const Formulas& formulas,
                                      std::span<const std::optional<double>> supplied);

}  // namespace kindling
