#include "ode/initial_values.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "linalg/dependent_rows.hpp"
#include "linalg/klu.hpp"

namespace kindling::ode {
namespace {

constexpr int most_iterations = 200;
constexpr double converged_below = 1e-3;  // tolerances
constexpr double least_damping = 1e-30;

class Starter {
 public:
  Starter(Equations& equations, double t, std::span<const double> y, double rtol)
      : equations_(equations),
        t_(t),
        rtol_(rtol),
        algebraic_(find_dependent_rows(equations.mass())),
        y_(y.begin(), y.end()),
        f_(y.size()) {}

  std::vector<double> start(std::span<double> y) {
    equations_.evaluate(t_, y_, f_);
    if (!std::ranges::all_of(f_, [](double value) { return std::isfinite(value); })) {
      throw Error("the right-hand side is not finite at the start");
    }
    if (!equations_.has_mass()) return f_;
    if (!singular_rows().empty()) leave_singular_point();
    iterate();
    std::ranges::copy(y_, y.begin());
    // The part of y' that comes from df/dt is left to the first step's error control.
    for (const DependentRow& equation : algebraic_) f_[equation.row] = 0;
    lu_->solve(f_);
    return f_;
  }

 private:
  // Takes A at y_, and returns those of its algebraic rows that depend on other rows.
  std::set<Index> singular_rows() {
    matrix_ = equations_.mass();
    if (algebraic_.empty()) return {};
    equations_.linearise(t_, y_, f_);
    std::set<Index> algebraic_rows;
    for (const auto& [row, combination] : algebraic_) {
      algebraic_rows.insert(row);
      matrix_[row].clear();
      for (const auto& [source, weight] : combination) {
        for (const auto& [column, value] : equations_.jacobian()[source]) {
          matrix_[row].push_back({column, weight * value});
        }
      }
    }
    std::set<Index> singular;
    for (const DependentRow& dependent : find_dependent_rows(matrix_)) {
      for (const WeightedIndex& term : dependent.combination) {
        if (algebraic_rows.contains(term.index)) singular.insert(term.index);
      }
    }
    return singular;
  }

  // A guess such as z = 0 for z^2 = 1 is singular in a system of index 1.
  void leave_singular_point() {
    if (std::ranges::all_of(residual(), [](double value) { return value == 0; })) return;
    std::vector<bool> has_derivative(y_.size());
    for (const SparseRow& row : equations_.mass()) {
      for (const WeightedIndex& entry : row) has_derivative[entry.index] = true;
    }
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] += has_derivative[i] ? 0 : tolerance(i);
    equations_.evaluate(t_, y_, f_);
  }

  // Damped by the natural monotonicity test: Deuflhard, Newton Methods for Nonlinear Problems, 3.3.
  void iterate() {
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      factor();
      const std::vector<double> origin = y_;
      const std::vector<double> step = newton_step();
      const double size = norm(step, origin);
      for (double damping = 1;; damping /= 2) {
        if (damping < least_damping) give_up();
        for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = origin[i] + damping * step[i];
        if (size > 0) equations_.evaluate(t_, y_, f_);
        if (size <= converged_below) return;
        const double next = norm(newton_step(), origin);
        if (next < size * (1 - damping / 4)) break;
        if (size <= 1 && next <= 1) return;  // all that is left is rounding
      }
    }
    give_up();
  }

  void factor() {
    if (const std::set<Index> singular = singular_rows(); !singular.empty()) {
      throw Error("the index is above 1 at the start: no algebraic unknown is determined by " +
                  names(singular));
    }
    std::map<Entry, double> entries;
    for (Index row = 0; row < matrix_.size(); ++row) {
      for (const auto& [column, value] : matrix_[row]) entries[{row, column}] += value;
    }
    Sparsity sparsity{.size = y_.size()};
    std::vector<double> values;
    for (const auto& [entry, value] : entries) {
      sparsity.entries.push_back(entry);
      values.push_back(value);
    }
    lu_ = std::make_unique<Klu>(sparsity);
    if (!lu_->factor(values)) give_up();
  }

  [[nodiscard]] std::vector<double> residual() const {
    std::vector<double> values(y_.size());
    for (const auto& [row, combination] : algebraic_) {
      for (const auto& [source, weight] : combination) values[row] -= weight * f_[source];
    }
    return values;
  }

  [[nodiscard]] std::vector<double> newton_step() const {
    std::vector<double> step = residual();
    lu_->solve(step);
    return step;
  }

  [[nodiscard]] double tolerance(std::size_t i) const {
    return rtol_ * std::abs(y_[i]) + equations_.atol(i);
  }

  [[nodiscard]] double norm(std::span<const double> step, std::span<const double> y) const {
    double size = 0;
    for (std::size_t i = 0; i < y.size(); ++i) {
      size = std::hypot(size, step[i] / (rtol_ * std::abs(y[i]) + equations_.atol(i)));
    }
    return size;
  }

  // "equations 1, 2", with all those that the given algebraic rows combine.
  [[nodiscard]] std::string names(const std::set<Index>& rows) const {
    std::set<Index> sources;
    for (const auto& [row, combination] : algebraic_) {
      if (!rows.contains(row)) continue;
      for (const WeightedIndex& term : combination) sources.insert(term.index);
    }
    std::string list;
    for (const Index source : sources)
      list += fmt::format("{} {}", list.empty() ? "" : ",", source);
    return fmt::format("equation{}{} (counted from 0)", sources.size() > 1 ? "s" : "", list);
  }

  [[noreturn]] void give_up() const {
    std::set<Index> rows;
    for (const DependentRow& equation : algebraic_) rows.insert(equation.row);
    throw Error("no consistent initial values were found near the given ones for " + names(rows));
  }

  Equations& equations_;
  double t_;
  double rtol_;
  std::vector<DependentRow> algebraic_;
  std::vector<double> y_;
  std::vector<double> f_;
  std::vector<SparseRow> matrix_;
  std::unique_ptr<Klu> lu_;
};

}  // namespace

std::vector<double> make_consistent(Equations& equations, double t, std::span<double> y,
                                    double rtol) {
  return Starter(equations, t, y, rtol).start(y);
}

}  // namespace kindling::ode
