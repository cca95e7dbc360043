// Sparse Gauss-Jordan elimination over a prime field, one row at a time.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "mechanism/modular.hpp"

namespace kindling {

using ResidueRow = std::map<std::size_t, PrimeField::Residue>;  // by column, without zeros

class Echelon {
 public:
  Echelon(PrimeField field, std::size_t columns);

  // Returns whether the row is independent of those before it.
  bool add(const ResidueRow& row);

  // A basis of the vectors that are orthogonal to every row.
  [[nodiscard]] std::vector<ResidueRow> null_space() const;

 private:
  void add_multiple(ResidueRow& sum, PrimeField::Residue factor, const ResidueRow& row) const;

  PrimeField field_;
  // Each column's unknown in terms of the free ones, so a free one stands for itself.
  std::vector<ResidueRow> solutions_;
  std::vector<std::set<std::size_t>> users_;  // the solutions that may hold each free unknown
};

}  // namespace kindling
