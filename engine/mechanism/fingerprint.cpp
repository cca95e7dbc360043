#include "mechanism/fingerprint.hpp"

#include "mechanism/hash.hpp"

namespace kindling {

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
  return hash(mechanism.formulas.concentration_sums, mechanism.quasi_steady).value();
}

}  // namespace kindling
