#include "simd/maths.hpp"

#include "sampling/random.hpp"
#include "support/checks.hpp"

namespace kindling::KINDLING_ISA {
namespace {

constexpr double ulps = is_float ? 3e-7 : 1e-15;
constexpr double most_power = is_float ? 120 : 1000;

TEST_CASE("exp2 and log2 agree with the C library") {
  Random random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    const double x = static_cast<Scalar>(random.uniform(-1, 1) * (trial % 2 == 0 ? most_power : 2));
    const double power = std::exp2(x);
    const std::size_t lane = trial % lane_count;
    REQUIRE(std::abs(get_lane(exp2(Real(x)), lane) / power - 1) < ulps);
    const double error = get_lane(log2(Real(power)), lane) - std::log2(power);
    REQUIRE(std::abs(error) < ulps * std::max(std::abs(x), 1.0));
  }
}

TEST_CASE("a wide exponent keeps its digits, in each lane") {
  Random random(4);
  for (int trial = 0; trial < 2000; ++trial) {
    const Real high =
        lane_by_lane(Real(0.0), [&](double) { return random.uniform(-most_power, most_power); });
    const double low = random.uniform(-1e-5, 1e-5);
    const Real power =
        split_power(by_parts([&](std::size_t part) { return widen(high)[part] + low; })).value();
    for (std::size_t lane = 0; lane < lane_count; ++lane)
      REQUIRE(get_lane(power, lane) == test::within(std::exp2(get_lane(high, lane) + low), ulps));
  }
}

TEST_CASE("the rough reciprocal is within 0.3%") {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const double x = std::exp2(random.uniform(-most_power, most_power));
    REQUIRE(get_lane(rough_reciprocal(Real(x)), 0) == test::within(1 / x, 3e-3));
  }
}

TEST_CASE("the rough logarithm is within 0.01, and the rough exponential within 0.4%") {
  Random random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    const double x = random.uniform(-most_power, most_power);
    REQUIRE(std::abs(get_lane(rough_log2(Real(std::exp2(x))), 0) - x) < 0.01);
    REQUIRE(get_lane(rough_exp2(Real(x)), 0) == test::within(std::exp2(x), 4e-3));
  }
}

TEST_CASE("exp2 saturates instead of overflowing") {
  CHECK(get_lane(exp2(Real(-1e6)), 0) == 0);
  CHECK(get_lane(exp2(Real(1e6)), 0) == (is_float ? 0x1p127 : 0x1p1023));
}

}  // namespace
}  // namespace kindling::KINDLING_ISA
