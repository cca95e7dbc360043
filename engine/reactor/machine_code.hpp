// The generated code of one mechanism in one reactor.
#pragma once

#include <algorithm>
#include <array>

#include "codegen/routine.hpp"
#include "kinetics/formula_plan.hpp"
#include "kinetics/kinetics_table.hpp"
#include "linalg/lu_pattern.hpp"

namespace kindling {

struct ReactorModel;

// A stage that its tables run faster has none.
struct MachineCode {
  [[nodiscard]] bool is_empty() const {
    return std::ranges::none_of(kinetics, &Routine::operator bool);
  }

  std::array<Routine, kinetics_stage_count> kinetics;
  LuCode lu;
};

// These come from the same text, compiled for each precision.
namespace traced {
MachineCode generate_code(const ReactorModel& model, Isa isa);
}
namespace traced_float {
MachineCode generate_code(const ReactorModel& model, Isa isa);
}

// For the model's present plan of a KPP model's formulas.
FormulaCode generate_formulas(const ReactorModel& model, Isa isa);

}  // namespace kindling
