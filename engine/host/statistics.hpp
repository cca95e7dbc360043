// The members of Statistics, and their sum over work that was done in parts.
#pragma once

#include <kindling/status.hpp>

#include <algorithm>

#include "host/member.hpp"

namespace kindling {

enum class OverParts { sum, largest };

template <class Visit>
void for_each_statistic(Visit visit) {
  using enum OverParts;
  visit(KINDLING_MEMBER(cells), sum);
  visit(KINDLING_MEMBER(failed), sum);
  visit(KINDLING_MEMBER(seconds), sum);
  visit(KINDLING_MEMBER(steps), sum);
  visit(KINDLING_MEMBER(rhs), sum);
  visit(KINDLING_MEMBER(jacobians), sum);
  visit(KINDLING_MEMBER(factorizations), sum);
  visit(KINDLING_MEMBER(fallbacks), sum);
  visit(KINDLING_MEMBER(algebraic_rows), largest);
  visit(KINDLING_MEMBER(isa), largest);
  visit(KINDLING_MEMBER(lanes), largest);
  visit(KINDLING_MEMBER(threads), largest);
  visit(KINDLING_MEMBER(ranks), largest);
  visit(KINDLING_MEMBER(retries), sum);
  visit(KINDLING_MEMBER(kernels), largest);
  visit(KINDLING_MEMBER(float_cells), sum);
  visit(KINDLING_MEMBER(double_cells), sum);
}

inline void accumulate(Statistics& total, const Statistics& part) {
  for_each_statistic([&](auto member, OverParts kind) {
    if constexpr (requires { member(total) += member(part); }) {
      if (kind == OverParts::sum) return void(member(total) += member(part));
    }
    member(total) = std::max(member(total), member(part));
  });
}

}  // namespace kindling
