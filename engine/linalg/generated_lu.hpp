// The LU of a pattern that has machine code.
#pragma once

#include <algorithm>

#include "linalg/lane_lu.hpp"

namespace kindling::KINDLING_ISA {

class GeneratedLu final : public LaneLu {
 public:
  explicit GeneratedLu(const LuPattern& pattern)
      : LaneLu(pattern.size()),
        code_(pattern.code[lane_kind]),
        multiply_adds_(static_cast<double>(pattern.multiply_adds)),
        factors_(pattern.stored_entries()),
        scratch_(std::max(code_.factor.scratch_size(), code_.solve.scratch_size())) {}

  void factor(const LaneMatrix& matrix, const DropTolerance& /*drop*/, Mask /*wanted*/) override {
    const std::array<const void*, 4> arrays{matrix.values.data(), &matrix.scale, factors_.data(),
                                            inverse_pivots_.data()};
    code_.factor(arrays.data(), scratch_.data());
  }

  void solve(Span x) override {
    const std::array<const void*, 2> arrays{x.data(), factors_.data()};
    code_.solve(arrays.data(), scratch_.data());
  }

  [[nodiscard]] LuWork work() const override {
    return {multiply_adds_, static_cast<double>(factors_.size())};
  }

 private:
  const LuCode& code_;
  double multiply_adds_;
  Vector factors_;
  Vector scratch_;
};

}  // namespace kindling::KINDLING_ISA
