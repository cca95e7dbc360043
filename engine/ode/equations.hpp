// A user's system, checked, with its defaults filled in and its evaluations counted.
#pragma once

#include <kindling/ode.hpp>

#include <span>
#include <vector>

#include "linalg/sparse_map.hpp"

namespace kindling::ode {

class Equations {
 public:
  // Throws an Error for a system or options that cannot be used.
  Equations(const System& system, std::size_t size, const Options& options);

  [[nodiscard]] std::size_t size() const { return mass_.size(); }
  [[nodiscard]] bool has_mass() const { return !system_.mass.empty(); }
  [[nodiscard]] const std::vector<SparseRow>& mass() const { return mass_; }
  [[nodiscard]] double atol(std::size_t i) const { return atol_[atol_.size() == 1 ? 0 : i]; }

  void evaluate(double t, std::span<const double> y, std::span<double> f);
  // `f` is the right-hand side there. The pattern of jacobian() is the same before and after.
  void linearise(double t, std::span<const double> y, std::span<const double> f);
  [[nodiscard]] const std::vector<SparseRow>& jacobian() const { return jacobian_; }

  std::uint64_t rhs_count = 0;
  std::uint64_t jacobian_count = 0;

 private:
  [[nodiscard]] double difference_step(std::size_t j, double y) const;
  void plan_differences();
  void take_differences(double t, std::span<const double> y, std::span<const double> f);
  [[nodiscard]] bool take_difference(std::span<const Index> columns, double t,
                                     std::span<const double> y, std::span<const double> f);

  const System& system_;
  const std::vector<double>& atol_;
  std::vector<SparseRow> mass_;
  std::vector<SparseRow> jacobian_;
  std::vector<double*> destinations_;  // in jacobian_, of each of the user's values
  std::vector<double> values_;

  // For differences:
  std::vector<std::vector<Index>> rows_of_columns_;
  std::vector<std::vector<Index>> groups_;  // of the columns that move together
  std::vector<double> moved_;
  std::vector<double> near_;
  std::vector<double> far_;
};

}  // namespace kindling::ode
