#include "kinetics/formula_nodes.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

FormulaCode generate_formulas(const ReactorModel& model, Format format) {
  constexpr std::size_t most_nodes = 50'000;
  const Formulas& formulas = model.mechanism.formulas;
  const traced::Vector parameters(formulas.parameters.size());
  traced::FormulaNodes lanes(formulas, model.formula_plan, parameters);
  FormulaCode code;
  for (std::size_t k = 0; k < code.size(); ++k) {
    const std::size_t nodes = model.formula_plan.stages[k].rest.size();
    if (nodes == 0 || nodes > most_nodes) continue;
    code[k] = Routine(traced::record_stage(lanes, static_cast<FormulaStage>(k),
                                           model.species_count(), true, format),
                      format, "formulas");
  }
  return code;
}

}  // namespace kindling
