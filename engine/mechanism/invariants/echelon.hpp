// Sparse Gauss-Jordan elimination over a prime field, one row at a time.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "mechanism/invariants/modular.hpp"

namespace kindling {

using ResidueRow = std::map<std::size_t, PrimeField::Residue>;  // by column, without zeros

class Echelon {
 public:
  Echelon(PrimeField field, std::size_t columns);

  // Returns whether the row is independent of those before it.
  bool add(const ResidueRow& row);
  // Adds them in an order that keeps the solutions short.
  void add_all(const std::vector<ResidueRow>& rows);

  // A basis of the vectors that are orthogonal to every row.
  [[nodiscard]] std::vector<ResidueRow> null_space() const;

 private:
  struct Term {
    std::size_t column = 0;
    PrimeField::Residue value = 0;
  };
  using Combination = std::vector<Term>;  // by column, without zeros

  template <class OnNewColumn>
  void add_multiple(Combination& sum, PrimeField::Residue factor, const Combination& other,
                    OnNewColumn on_new_column);

  PrimeField field_;
  // Each column's unknown in terms of the free ones, so a free one stands for itself.
  std::vector<Combination> solutions_;
  // The solutions that may hold each free unknown.
  std::vector<std::vector<std::size_t>> users_;
  Combination merged_;
  std::size_t work_ = 0;
};

}  // namespace kindling
