// What is integrated beside a cell's state, for the check of its totals and for its budgets.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace kindling {

// Which of them one call needs.
struct IntegralChoice {
  bool energy = false;
  bool exchange = false;
  bool progress = false;
  bool every_species = false;  // has its exchange found, and not only those of the invariants

  explicit operator bool() const { return energy || exchange || progress; }
  bool operator==(const IntegralChoice&) const = default;
};

// They are per unit mass. An array that the call does not need is empty.
struct Integrals {
  IntegralChoice choice;
  double energy_J_kg = 0;        // that the terms have supplied
  double turnover_J_kg = 0;      // the same, with losses counted as gains
  std::vector<double> exchange;  // what each of the ExchangeTerms has added to each species
  std::vector<double> progress;  // of each reaction

  void add(const Integrals& other) {
    energy_J_kg += other.energy_J_kg;
    turnover_J_kg += other.turnover_J_kg;
    std::ranges::transform(exchange, other.exchange, exchange.begin(), std::plus());
    std::ranges::transform(progress, other.progress, progress.begin(), std::plus());
  }
};

}  // namespace kindling
