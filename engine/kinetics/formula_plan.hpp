// Which of a KPP model's formula nodes to evaluate, and how often, given what the caller supplies.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "codegen/routine.hpp"
#include "linalg/sparsity.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

// Where one call takes the parameters from.
struct ParameterSources {
  std::vector<bool> supplied;
  std::vector<bool> varying;  // within the call
  // The parameters that follow the clock, which are both:
  std::optional<std::size_t> time, sun, zenith;

  [[nodiscard]] bool follows_clock() const { return time || sun || zenith; }
  bool operator==(const ParameterSources&) const = default;
};

// The second has the nodes that follow the concentrations or the time.
enum class FormulaStage { per_cell, per_evaluation };
using FormulaCode = std::array<Routine, 2>;

struct FormulaPlan : ParameterSources {
  struct Stage {
    // These come first, and have no generated code. Angles need the C library, and a switch must
    // round as it did when its time was found.
    std::vector<Index> interpreted;
    std::vector<Index> rest;
  };
  std::array<Stage, 2> stages;
  ByLaneKind<FormulaCode> code;
  std::vector<Index> supplied_list;  // few of the parameters, and no other's value is read
  // Of the nodes that follow the time but not the concentrations, each list with all that it is
  // made from. A switch has branches. A course is a rate, or goes into one that follows the
  // concentrations.
  std::vector<Index> switches;
  std::vector<Index> switch_inputs;
  std::vector<Index> courses;
  std::vector<Index> course_inputs;
};

// Throws an Error that names the parameters which nobody gives.
FormulaPlan plan_formulas(const MechanismData& mechanism, ParameterSources sources);

// A number for the branch that a switch takes with these operands, or NaN for any other operation.
double branch_of(Operation operation, double a, double b);

}  // namespace kindling
