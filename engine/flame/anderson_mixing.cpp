#include "flame/anderson_mixing.hpp"

#include <numeric>
#include <utility>

namespace kindling {

double inner_product(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

double inner_product(const Field& a, const Field& b, std::span<const double> weights) {
  double sum = 0;
  for (std::size_t k = 0; k < weights.size(); ++k)
    sum += weights[k] * weights[k] * inner_product(a[k], b[k]);
  return sum;
}

void AndersonMixing::mix(const Field& point, Field& change) {
  Secant now{change, point};
  now.image.add(1, change);
  Secant secant = std::exchange(last_, std::move(now));
  if (secant.change.rows() == 0) return;
  const auto subtract = [&](double factor, const Secant& other) {
    secant.change.add(-factor, other.change);
    secant.image.add(-factor, other.image);
  };
  subtract(1, last_);
  for (const Secant& older : secants_)
    subtract(inner_product(secant.change, older.change, weights_), older);
  if (const double length = std::sqrt(inner_product(secant.change, secant.change, weights_));
      length > 0) {
    secant.change.scale(1 / length);
    secant.image.scale(1 / length);
    secants_.push_back(std::move(secant));
  }
  for (const Secant& each : secants_)
    change.add(-inner_product(last_.change, each.change, weights_), each.image);
}

}  // namespace kindling
