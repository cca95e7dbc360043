#include "reactor/machine_code.hpp"

#include "kinetics/lane_kinetics.hpp"
#include "linalg/lu_code.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {
namespace {

// Straight code runs only as fast as it can be fetched. These sizes were measured with 512 KiB of
// second-level cache, and beyond them the tables' loops are as fast.
bool is_worth_generating(KineticsStage stage, const KineticsTable& table) {
  const std::size_t channels = table.channels.size();
  switch (stage) {
    case KineticsStage::temperature: return channels <= 100;
    case KineticsStage::slopes:
    case KineticsStage::partials: return channels <= 500;
    case KineticsStage::product: return channels <= 1000;
    case KineticsStage::jacobian: return channels <= 5000;
    default: return channels <= 20'000;
  }
}

}  // namespace

MachineCode::MachineCode(const ReactorModel& model, Isa isa)
    : lu{generate_lu(model.newton, {isa}), generate_lu(model.newton, {isa, true})} {
  using namespace traced;
  const Vector multipliers(model.kinetics.coefficients.multiplier_count);
  LaneKinetics rates(model.kinetics, model.mechanism.formulas, model.formula_plan, multipliers, {});
  for (std::size_t k = 0; k < kinetics.size(); ++k) {
    const auto stage = static_cast<KineticsStage>(k);
    if (!is_worth_generating(stage, model.kinetics)) continue;
    const bool is_sum = stage == KineticsStage::production || stage >= KineticsStage::jacobian;
    kinetics[k] = Routine(
        record_stage(rates, stage, is_sum ? model.kinetics.jacobian_size() : 1, !is_sum), {isa});
  }
}

FormulaCode generate_formulas(const ReactorModel& model, Isa isa) {
  constexpr std::size_t most_nodes = 50'000;
  const Formulas& formulas = model.mechanism.formulas;
  const traced::Vector parameters(formulas.parameters.size());
  traced::LaneFormulas lanes(formulas, model.formula_plan, parameters);
  FormulaCode code;
  for (std::size_t k = 0; k < code.size(); ++k) {
    const std::size_t nodes = model.formula_plan.stages[k].rest.size();
    if (nodes == 0 || nodes > most_nodes) continue;
    code[k] = Routine(
        traced::record_stage(lanes, static_cast<FormulaStage>(k), model.species_count(), true),
        {isa});
  }
  return code;
}

}  // namespace kindling
