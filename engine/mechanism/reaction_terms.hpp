// Sums and look-ups over a reaction's species.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

std::optional<double> find_term(const std::vector<Term>& terms, std::size_t species);
void set_term(std::vector<Term>& terms, Term term);
// Adds to the species' value, and drops a term that comes to zero.
void add_to_term(std::vector<Term>& terms, Term term);

// The powers of concentration that the coefficients multiply, which fix their units. They count a
// third body that multiplies the rate, as + M does and (+M) does not.
double forward_order(const Reaction& reaction);
double reverse_order(const Reaction& reaction);

struct Imbalance {
  std::size_t element = 0;
  double reactant_atoms = 0;
  double product_atoms = 0;
};
// The first element that the reaction creates or destroys.
std::optional<Imbalance> find_imbalance(const MechanismData& mechanism, const Reaction& reaction);

}  // namespace kindling
