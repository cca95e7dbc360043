// Evaluates a KPP model's rate expressions on one register of doubles.
#pragma once

#include "codegen/stages.hpp"
#include "kinetics/formula_plan.hpp"
#include "kinetics/state_sums.hpp"
#include "mechanism/formulas.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

using Doubles = std::span<const Double>;

class FormulaNodes {
 public:
  // The plan may change between calls of the solver, before any parameter is set.
  FormulaNodes(const Formulas& formulas, const FormulaPlan& plan, Doubles parameters);

  FormulaNodes(const FormulaNodes&) = delete;
  FormulaNodes& operator=(const FormulaNodes&) = delete;

  // As Stages needs them.
  [[nodiscard]] std::vector<Doubles> arrays() const { return {parameters_, nodes_}; }
  void compute(FormulaStage stage, Doubles concentrations);

  // Says that a new cell has come, with other parameters and perhaps another plan.
  void invalidate() {
    stale_ = true;
    stages_.make_room();
  }

  // False if no node has changed.
  bool update(Doubles concentrations);
  [[nodiscard]] Doubles nodes() const { return nodes_; }
  // After update(): each node's derivative by the sum, valid until the next call.
  Doubles differentiate(const StateSum& sum);

 private:
  [[nodiscard]] Double evaluate(const FormulaNode& node, Doubles concentrations) const;
  [[nodiscard]] Double slope(Index k) const;
  [[nodiscard]] Double parameter_value(std::size_t index) const;

  const Formulas& formulas_;
  const FormulaPlan& plan_;
  Doubles parameters_;
  std::vector<Double> nodes_;
  std::vector<Double> slopes_;
  const StateSum* differentiated_ = nullptr;  // whose nodes alone have slopes
  bool stale_ = true;
  Stages<Double> stages_;
};

}  // namespace kindling::KINDLING_ISA
