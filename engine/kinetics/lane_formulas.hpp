// Evaluates a KPP model's rate expressions on lanes.
#pragma once

#include "codegen/stages.hpp"
#include "kinetics/formula_plan.hpp"
#include "kinetics/state_sums.hpp"
#include "mechanism/formulas.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneFormulas {
 public:
  // The plan may change between calls of the solver, before any parameter is set.
  LaneFormulas(const Formulas& formulas, const FormulaPlan& plan, ConstSpan parameters);

  LaneFormulas(const LaneFormulas&) = delete;
  LaneFormulas& operator=(const LaneFormulas&) = delete;

  // As Stages needs them.
  [[nodiscard]] std::vector<ConstSpan> arrays() const { return {parameters_, nodes_}; }
  void compute(FormulaStage stage, ConstSpan concentrations);

  // Says that a new cell has come, with other parameters and perhaps another plan.
  void invalidate() {
    stale_ = true;
    stages_.make_room();
  }

  // False if no node has changed.
  bool update(ConstSpan concentrations);
  [[nodiscard]] ConstSpan nodes() const { return nodes_; }
  // After update(): each node's derivative by the sum, valid until the next call.
  ConstSpan differentiate(const StateSum& sum);

 private:
  [[nodiscard]] Real evaluate(const FormulaNode& node, ConstSpan concentrations) const;
  [[nodiscard]] Real slope(Index k) const;
  [[nodiscard]] Real parameter_value(std::size_t index) const;

  const Formulas& formulas_;
  const FormulaPlan& plan_;
  ConstSpan parameters_;
  Vector nodes_;
  Vector slopes_;
  const StateSum* differentiated_ = nullptr;  // whose nodes alone have slopes
  bool stale_ = true;
  Stages stages_;
};

}  // namespace kindling::KINDLING_ISA
