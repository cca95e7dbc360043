// The generated code of one mechanism in one reactor.
#pragma once

#include <array>

#include "codegen/routine.hpp"
#include "kinetics/formula_plan.hpp"
#include "kinetics/kinetics_table.hpp"

namespace kindling {

struct ReactorModel;

// A stage that its tables run faster has none.
using KineticsCode = std::array<Routine, kinetics_stage_count>;

// These come from the same text, compiled for each precision.
namespace traced {
KineticsCode generate_kinetics(const ReactorModel& model, Format format);
}
namespace traced_float {
KineticsCode generate_kinetics(const ReactorModel& model, Format format);
}

// For the model's present plan of a KPP model's formulas.
FormulaCode generate_formulas(const ReactorModel& model, Format format);

}  // namespace kindling
