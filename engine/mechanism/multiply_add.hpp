// For formulas that serve plain numbers and lanes alike. Lanes have their own, which round once.
#pragma once

namespace kindling {

inline double multiply_add(double a, double b, double c) { return a * b + c; }

// c0 + x (c1 + x (c2 + ...))
template <class Number, class First, class... Rest>
inline Number horner(const Number& x, const First& first, const Rest&... rest) {
  if constexpr (sizeof...(rest) == 0)
    return first;
  else
    return multiply_add(x, horner(x, rest...), first);
}

}  // namespace kindling
