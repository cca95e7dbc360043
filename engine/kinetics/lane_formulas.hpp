// A KPP model's rate expressions on the lanes. They are in double whatever the lanes are, since a
// model's own code may compare, cancel or overflow.
#pragma once

#include <deque>

#include "kinetics/formula_nodes.hpp"

namespace kindling::KINDLING_ISA {

using Parameters = std::array<std::vector<Double>, part_count>;

class LaneFormulas {
 public:
  LaneFormulas(const Formulas& formulas, const FormulaPlan& plan, const Parameters& parameters)
      : reads_state_(!formulas.concentration_sums.empty()) {
    for (const std::vector<Double>& own : parameters) parts_.emplace_back(formulas, plan, own);
  }

  // These are those of FormulaNodes.
  void invalidate() {
    for (FormulaNodes& part : parts_) part.invalidate();
  }
  bool update(ConstSpan concentrations) {
    bool has_changed = false;
    for (std::size_t part = 0; part < part_count; ++part)
      has_changed = parts_[part].update(in_double(concentrations, part));
    return has_changed;
  }
  [[nodiscard]] Doubles nodes(std::size_t part) const { return parts_[part].nodes(); }
  std::array<Doubles, part_count> differentiate(const StateSum& sum) {
    std::array<Doubles, part_count> slopes;
    for (std::size_t part = 0; part < part_count; ++part)
      slopes[part] = parts_[part].differentiate(sum);
    return slopes;
  }

 private:
  template <class Number>
  Doubles in_double(std::span<const Number> values, std::size_t part) {
    if constexpr (std::is_same_v<Number, Double>) return values;
    widened_.resize(reads_state_ ? values.size() : 0);
    for (std::size_t i = 0; i < widened_.size(); ++i) widened_[i] = widen(values[i])[part];
    return widened_;
  }

  bool reads_state_;
  std::deque<FormulaNodes> parts_;
  std::vector<Double> widened_;
};

}  // namespace kindling::KINDLING_ISA
