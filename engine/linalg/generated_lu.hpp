// The LU of a pattern that has machine code, in double and in float.
#pragma once

#include <algorithm>

#include "linalg/lane_lu.hpp"

namespace kindling::KINDLING_ISA {

// The code with its memory.
template <class Number>
class LuRoutines {
 public:
  LuRoutines(const LuPattern& pattern, const LuCode::Routines& code)
      : code_(code),
        multiply_adds_(static_cast<double>(pattern.multiply_adds)),
        factors_(pattern.stored_entries()),
        scratch_(std::max(code.factor.scratch_size(), code.solve.scratch_size())) {}

  void factor(const Number* values, Number scale, Number* inverse_pivots) {
    const std::array<const void*, 4> arrays{values, &scale, factors_.data(), inverse_pivots};
    code_.factor(arrays.data(), scratch_.data());
  }

  void solve(Number* x) {
    const std::array<const void*, 2> arrays{x, factors_.data()};
    code_.solve(arrays.data(), scratch_.data());
  }

  [[nodiscard]] LuWork work() const {
    return {multiply_adds_, static_cast<double>(factors_.size() * sizeof(Number)) / sizeof(Real)};
  }

 private:
  const LuCode::Routines& code_;
  double multiply_adds_;
  std::vector<Number> factors_;
  std::vector<Number> scratch_;
};

class DoubleLu final : public LaneLu {
 public:
  explicit DoubleLu(const LuPattern& pattern)
      : LaneLu(pattern.size()), routines_(pattern, pattern.code.in_double) {}

  void factor(const LaneMatrix& matrix, const DropTolerance& /*drop*/, Mask /*wanted*/) override {
    routines_.factor(matrix.values.data(), matrix.scale, inverse_pivots_.data());
  }
  void solve(Span x) override { routines_.solve(x.data()); }
  [[nodiscard]] LuWork work() const override { return routines_.work(); }

 private:
  LuRoutines<Real> routines_;
};

// A solve is bound by the bytes that it reads, and these are half as many.
class FloatLu final : public LaneLu {
 public:
  explicit FloatLu(const LuPattern& pattern)
      : LaneLu(pattern.size()),
        routines_(pattern, pattern.code.in_float),
        values_(pattern.sparsity.entries.size()),
        x_(pattern.size()) {}

  void factor(const LaneMatrix& matrix, const DropTolerance& drop, Mask /*wanted*/) override {
    // That leaves room for a residual 1e16 times as large, and for traces down to 1e-60 of it.
    constexpr double largest_in_float = 1e22;
    unit_ = drop.largest * (1 / largest_in_float);
    per_unit_ = 1.0 / unit_;
    for (std::size_t e = 0; e < values_.size(); ++e) values_[e] = narrow(matrix.values[e]);
    routines_.factor(values_.data(), narrow(matrix.scale), x_.data());
    for (std::size_t i = 0; i < x_.size(); ++i) inverse_pivots_[i] = widen(x_[i]);
  }

  void solve(Span x) override {
    const Real unit = unit_;
    const Real per_unit = per_unit_;
    for (std::size_t i = 0; i < x.size(); ++i) x_[i] = narrow(x[i] * per_unit);
    routines_.solve(x_.data());
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = widen(x_[i]) * unit;
  }
  [[nodiscard]] LuWork work() const override { return routines_.work(); }

 private:
  LuRoutines<Floats> routines_;
  std::vector<Floats> values_;
  std::vector<Floats> x_;
  Real unit_{1.0};
  Real per_unit_{1.0};
};

}  // namespace kindling::KINDLING_ISA
