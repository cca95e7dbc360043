#include "mechanism/fingerprint.hpp"

#include "mechanism/hash.hpp"

namespace kindling {

// Hash finds these by their arguments' namespace.
static void add_to(Hash& hash, const Term& x) { hash(x.species, x.value); }
static void add_to(Hash& hash, const Troe& x) { hash(x.a, x.t3_K, x.t1_K, x.t2_K); }
static void add_to(Hash& hash, const Tsang& x) { hash(x.a, x.b_per_K); }
static void add_to(Hash& hash, const Sri& x) { hash(x.a, x.b_K, x.c_K, x.d, x.e); }
static void add_to(Hash& hash, const Formula& x) { hash(x.node); }
static void add_to(Hash& hash, const Collider& x) { hash(x.default_efficiency, x.efficiencies); }

static void add_to(Hash& hash, const Arrhenius& x) {
  hash(x.pre_exponential_si, x.temperature_exponent, x.activation_temperature_K);
}

static void add_to(Hash& hash, const Falloff& x) {
  hash(x.low, x.high, x.broadening, x.chemically_activated);
}

static void add_to(Hash& hash, const Plog& x) {
  for (const Plog::Level& level : x.levels) hash(level.pressure_Pa, level.terms);
}

static void add_to(Hash& hash, const Chebyshev& x) {
  hash(x.min_temperature_K, x.max_temperature_K, x.min_pressure_Pa, x.max_pressure_Pa,
       x.coefficients);
}

std::uint64_t fingerprint(const MechanismData& mechanism) {
  Hash hash;
  for (const Species& s : mechanism.species) {
    hash(s.name, s.weight_kg_kmol, s.thermo.bounds_K, s.thermo.fits, s.fixed);
  }
  for (const Reaction& r : mechanism.reactions) {
    hash(r.reactants, r.products, r.rate, r.collider, r.reversible, r.reverse_rate,
         r.forward_orders, r.reverse_orders);
  }
  for (const FormulaNode& node : mechanism.formulas.nodes) {
    hash(node.operation, node.first, node.second, node.constant);
  }
  for (const Parameter& parameter : mechanism.formulas.parameters) {
    hash(parameter.name, parameter.definition, parameter.initial_value);
  }
  return hash(mechanism.formulas.concentration_sums).value();
}

}  // namespace kindling
