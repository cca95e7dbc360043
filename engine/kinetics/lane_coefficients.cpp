#include "kinetics/lane_coefficients.hpp"

#include <type_traits>

#include "kinetics/pressure_laws.hpp"
#include "linalg/sparse_product.hpp"
#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {

// What the pressure laws read, with or without its derivatives.
template <class N>
class LaneCoefficients::State {
 public:
  using Number = N;

  explicit State(const LaneCoefficients& owner)
      : owner_(owner), log2_pressure_(log2(gas_constant_J_kmol_K * temperature() * collider(0))) {}

  [[nodiscard]] Number temperature() const { return make(owner_.temperature_.kelvin, 1.0, 0.0); }
  [[nodiscard]] Number collider(Index i) const { return make(owner_.colliders_[i], 0.0, 1.0); }
  [[nodiscard]] Number log2_pressure() const { return log2_pressure_; }
  [[nodiscard]] Number value(Index slot) const {
    return make(owner_.values_[slot], owner_.by_temperature_[slot], owner_.by_collider_[slot]);
  }
  [[nodiscard]] Number coefficient(const Coefficient& c) const { return c.scale * value(c.slot); }

 private:
  static Number make(Real value, [[maybe_unused]] Real dT, [[maybe_unused]] Real dM) {
    if constexpr (std::is_same_v<Number, Dual>) {
      return {value, dT, dM};
    } else {
      return value;
    }
  }

  const LaneCoefficients& owner_;
  Number log2_pressure_;
};

LaneCoefficients::LaneCoefficients(const CoefficientTable& table)
    : table_(table),
      multipliers_(zeros(table.multiplier_count)),
      colliders_(zeros(table.colliders.size())),
      values_(zeros(table.slot_count)),
      by_temperature_(values_),
      by_collider_(values_) {
  values_[0] = 1.0;
}

void LaneCoefficients::set_temperature(const Temperature& T) {
  temperature_ = T;
  const Real log_t = T.log2;
  const Real inverse = T.inverse;
  Real* const values = values_.data();
  for (const auto& term : table_.exponentials) {
    values[term.slot] = exp2(term.b * log_t - term.activation * inverse);
  }
  for (const auto& term : table_.decays) values[term.slot] = exp2(term.rate * T.kelvin);
}

template <class Number, class Store>
void LaneCoefficients::evaluate_pressure_laws(Store store) const {
  const State<Number> at(*this);
  for (const auto& law : table_.third_bodies) {
    store(law.slot, at.value(law.exponential) * at.collider(law.collider));
  }
  for (const auto& law : table_.centres) store(law.slot, log2_centre(law, at));
  for (const auto& law : table_.blends) store(law.reduced_pressure, reduced_pressure(law, at));
  for (const auto& law : table_.broadenings) store(law.slot, log2_broadening(law, at));
  for (const auto& law : table_.blends) store(law.slot, falloff(law, at));
  for (const auto& law : table_.plogs) store(law.slot, plog(law, at));
  for (const auto& law : table_.chebyshevs) store(law.slot, chebyshev(law.fit, at));
}

void LaneCoefficients::set_concentrations(ConstSpan concentrations) {
  multiply(table_.collider_map, concentrations, colliders_);
  evaluate_pressure_laws<Real>([&](Index slot, Real k) { values_[slot] = k; });
  apply_multipliers(values_);
}

void LaneCoefficients::apply_multipliers(Span slots) const {
  for (const auto& law : table_.multiplied)
    slots[law.slot] = multipliers_[law.multiplier] * slots[law.source];
}

void LaneCoefficients::set_formulas(ConstSpan nodes) {
  for (const auto& formula : table_.formulas) values_[formula.slot] = nodes[formula.node];
}

void LaneCoefficients::differentiate() {
  const Real inverse = temperature_.inverse;
  const Real by_activation = std::numbers::ln2 * square(inverse);
  for (const auto& term : table_.exponentials) {
    by_temperature_[term.slot] =
        values_[term.slot] * (term.b * inverse + term.activation * by_activation);
  }
  for (const auto& term : table_.decays) {
    by_temperature_[term.slot] = values_[term.slot] * (std::numbers::ln2 * term.rate);
  }
  evaluate_pressure_laws<Dual>([&](Index slot, const Dual& k) {
    by_temperature_[slot] = k.by_temperature;
    by_collider_[slot] = k.by_collider;
  });
  apply_multipliers(by_temperature_);
  apply_multipliers(by_collider_);
}

}  // namespace kindling::KINDLING_ISA
