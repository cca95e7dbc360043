#include "reactor/machine_code.hpp"

#include "kinetics/lane_kinetics.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {
namespace {

constexpr std::array<const char*, kinetics_stage_count> stage_names{
    "temperature", "net_rates", "production", "slopes", "partials", "jacobian", "jacobian_product"};

// Straight code runs only as fast as it can be fetched. These sizes were measured with 512 KiB of
// second-level cache, and beyond them the tables' loops are as fast.
bool is_worth_generating(KineticsStage stage, const KineticsTable& table) {
  const std::size_t channels = table.channels.size();
  switch (stage) {
    case KineticsStage::temperature:
      return channels <= 100 && !is_float;  // a graph has one precision
    case KineticsStage::slopes:
    case KineticsStage::partials: return channels <= 500;
    case KineticsStage::product: return channels <= 1000;
    case KineticsStage::jacobian: return channels <= 5000;
    default: return channels <= 20'000;
  }
}

}  // namespace

KineticsCode generate_kinetics(const ReactorModel& model, Format format) {
  KineticsCode code;
  const Vector multipliers(model.kinetics.coefficients.multiplier_count);
  const Parameters none;
  LaneKinetics rates(model.kinetics, model.mechanism.formulas, model.formula_plan, multipliers,
                     none);
  for (std::size_t k = 0; k < code.size(); ++k) {
    const auto stage = static_cast<KineticsStage>(k);
    if (!is_worth_generating(stage, model.kinetics)) continue;
    const bool is_sum = stage == KineticsStage::production || stage >= KineticsStage::jacobian;
    code[k] = Routine(
        record_stage(rates, stage, is_sum ? model.kinetics.jacobian_size() : 2, !is_sum, format),
        format, stage_names[k]);
  }
  return code;
}

}  // namespace kindling::KINDLING_ISA
