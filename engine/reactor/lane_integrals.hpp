// The integrand of a cell's Integrals: its terms' power, their exchange of species, and its rates.
#pragma once

#include <optional>

#include "reactor/integrals.hpp"
#include "reactor/lane_budget.hpp"

namespace kindling::KINDLING_ISA {

class LaneIntegrals final : public Integrand {
 public:
  LaneIntegrals(const ReactorModel& model, LaneReactor& reactor, IntegralChoice choice);

  [[nodiscard]] IntegralChoice choice() const { return choice_; }
  [[nodiscard]] std::size_t size() const override {
    return first_rate() + (budget_ ? budget_->size() : 0);
  }
  void note_jacobian() override;
  void sample(double share, ConstSpan change, Span out) override;
  // Sorts one lane's items into arrays that have their sizes.
  void extract(ConstSpan items, std::size_t lane, Integrals& integrals) const;

 private:
  enum Item : std::size_t { power, turnover, first_exchange };

  [[nodiscard]] std::size_t first_rate() const { return first_exchange + own_rates_.size(); }
  [[nodiscard]] Real change_of_power(ConstSpan change) const;
  void sample_exchange(double share, ConstSpan change, Span out);

  const ReactorModel& model_;
  LaneReactor& reactor_;
  IntegralChoice choice_;
  std::vector<Index> species_;  // whose exchange is found
  Vector own_rates_;            // each exchange's derivative by its species
  Vector of_term_;              // over all species
  std::optional<LaneBudget> budget_;
};

}  // namespace kindling::KINDLING_ISA
