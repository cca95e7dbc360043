#include "kinetics/lane_coefficients.hpp"

#include "kinetics/dual.hpp"
#include "linalg/sparse_product.hpp"
#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The terms that the laws share, as plain values.
struct Values {
  static constexpr double tiny = is_float ? 1e-36 : 1e-300;

  const Real* values;
  const Real* sums;

  [[nodiscard]] Real value(Index slot) const { return values[slot]; }
  [[nodiscard]] Real sum(Index index) const { return sums[index]; }
};

// The same with their derivatives by T and by one of the sums.
struct Derivatives : Values {
  const Real* by_temperature;
  Index varied = 0;

  [[nodiscard]] Dual value(Index slot) const { return {values[slot], by_temperature[slot], 0.0}; }
  [[nodiscard]] Dual sum(Index index) const {
    return {sums[index], 0.0, index == varied ? 1.0 : 0.0};
  }
};

template <class Number, class Terms>
Conditions<Number, Terms> conditions(const Terms& terms, const Number& T) {
  const Number inverse = 1.0 / T;
  return {terms,
          T,
          inverse,
          log2((1 / reference_K) * T),
          (-1 / reference_K) * (T - reference_K) * inverse,
          {},
          log2(gas_constant_J_kmol_K / atmosphere_Pa * T * terms.sum(0))};
}

template <class Law, class At>
KINDLING_INLINE auto evaluate(const BoundLaw<Law>& law, At& at) {
  at.third_body = at.terms.sum(law.third_body);
  const auto k = law.rate(at);
  return law.is_multiplied ? k * at.third_body : k;
}

template <class Action>
void for_each_law(const CoefficientTable& table, Action action) {
  const auto in_list = [&](const auto& list) {
    for (const auto& law : list) action(law);
  };
  std::apply([&](const auto&... lists) { (in_list(lists), ...); }, table.laws);
}

}  // namespace

LaneCoefficients::LaneCoefficients(const CoefficientTable& table, ConstSpan multipliers)
    : table_(table),
      multipliers_(multipliers),
      sums_(zeros(table.sums.size())),
      values_(zeros(table.slot_count)),
      by_temperature_(values_),
      by_sum_(values_) {
  values_[0] = 1.0;
}

KINDLING_FLATTEN void LaneCoefficients::set_temperature(const WideTemperature& T,
                                                        const LaneThermo& thermo) {
  temperature_ = T.rounded;
  Real* const values = values_.data();
  const auto* const terms = table_.exponentials.data();
  for_each_exp2(
      table_.exponentials.size(),
      [=](std::size_t k) {
        const Arrhenius term{1, terms[k].temperature_exponent, terms[k].activation_temperature_K};
        return T.of(
            [&](const auto& t) { return term.log2_factor(t.log2, t.inverse, terms[k].log2_a); });
      },
      [=](std::size_t k, Real power) { values[terms[k].slot] = power; });
  const auto* const decays = table_.decays.data();
  for_each_exp2(
      table_.decays.size(),
      [=](std::size_t k) { return T.of([&](const auto& t) { return decays[k].rate * t.kelvin; }); },
      [=](std::size_t k, Real power) { values[decays[k].slot] = power; });
  for (const auto& [species, slot] : table_.enthalpies)
    values[slot] = T.rounded.kelvin * weighted_sum(species, thermo.enthalpy());
}

void LaneCoefficients::set_concentrations(ConstSpan concentrations) {
  multiply(table_.sum_map, concentrations, sums_);
  const Values terms{values_.data(), sums_.data()};
  auto at = conditions(terms, temperature_.kelvin);
  for_each_law(table_, [&](const auto& law) { values_[law.slot] = evaluate(law, at); });
  apply_multipliers(values_);
}

void LaneCoefficients::apply_multipliers(Span slots) const {
  for (const auto& [source, multiplier, slot] : table_.multiplied)
    slots[slot] = multipliers_[multiplier] * slots[source];
}

// One that is too small for the lanes has no value, rather than being taken for zero.
void LaneCoefficients::set_formulas(const LaneFormulas& formulas) {
  for (const auto& formula : table_.formulas) {
    values_[formula.slot] = narrow(by_parts([&](std::size_t part) {
      const Double k = formula.scale * formulas.nodes(part)[formula.node];
      return is_float ? select((abs(k) < Values::tiny) & (k != 0.0), NAN, k) : k;
    }));
  }
}

void LaneCoefficients::differentiate(const LaneThermo& thermo) {
  const Real inverse = temperature_.inverse;
  for (const auto& [log2_a, b, activation_K, slot] : table_.exponentials) {
    by_temperature_[slot] = values_[slot] * inverse * (b + activation_K * inverse);
  }
  for (const auto& [rate, slot] : table_.decays)
    by_temperature_[slot] = values_[slot] * (std::numbers::ln2 * rate);
  for (const auto& [species, slot] : table_.enthalpies)
    by_temperature_[slot] = weighted_sum(species, thermo.heat_capacity());

  Derivatives terms{{values_.data(), sums_.data()}, by_temperature_.data()};
  auto at = conditions(terms, Dual(temperature_.kelvin, 1.0, 0.0));
  const Real log2_pressure_by_total = at.log2_pressure.by_sum;
  for_each_law(table_, [&](const auto& law) {
    for (std::size_t s = 0; s == 0 || s < law.sums.size(); ++s) {
      terms.varied = law.sums.empty() ? 0 : law.sums[s];
      at.log2_pressure.by_sum = terms.varied == 0 ? log2_pressure_by_total : 0.0;
      const Dual k = evaluate(law, at);
      by_temperature_[law.slot] = k.by_temperature;
      by_sum_[law.slot + s] = k.by_sum;
    }
  });
  apply_multipliers(by_temperature_);
  apply_multipliers(by_sum_);
}

}  // namespace kindling::KINDLING_ISA
