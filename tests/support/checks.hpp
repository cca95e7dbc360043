// Comparisons that the tests share.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>

namespace kindling::test {

inline doctest::Approx within(double value, double tolerance) {
  return doctest::Approx(value).epsilon(tolerance).scale(0);
}

// The largest |a - b| / (|b| + floor), or NaN if there is one.
inline double largest_difference(std::span<const double> a, std::span<const double> b,
                                 double floor) {
  REQUIRE(a.size() == b.size());
  double largest = 0;
  for (std::size_t i = 0; i < a.size() && !std::isnan(largest); ++i) {
    largest = std::max(std::abs(a[i] - b[i]) / (std::abs(b[i]) + floor), largest);
  }
  return largest;
}

// The message of the exception that the action throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace kindling::test

#define CHECK_HAS(text, part) CHECK_MESSAGE((text).find(part) != std::string::npos, (text))
