#include "codegen/trial.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>

namespace kindling {
namespace {

template <class Number>
using Word = std::conditional_t<sizeof(Number) == sizeof(float), std::uint32_t, std::uint64_t>;
template <class Number>
using Values = std::vector<Word<Number>>;  // the bits of each node

template <class Number>
Word<Number> interpret(const Node& node, const Values<Number>& values) {
  std::array<Word<Number>, 3> in{};
  std::ranges::transform(node.operands(), in.begin(), [&](NodeId id) { return values[id]; });
  const auto [a, b, c] = std::bit_cast<std::array<Number, 3>>(in);
  const auto bits = [](Number value) { return std::bit_cast<Word<Number>>(value); };
  const auto mask = [](bool holds) { return holds ? ~Word<Number>{0} : 0; };
  switch (node.op) {
    case Op::load:
    case Op::constant: return static_cast<Word<Number>>(node.bits());
    case Op::store: return in[0];
    case Op::sqrt: return bits(std::sqrt(a));
    case Op::floor: return bits(std::floor(a));
    case Op::shift_left: return in[0] << node.in[1];
    case Op::shift_right: return in[0] >> node.in[1];
    case Op::add: return bits(a + b);
    case Op::multiply: return bits(a * b);
    case Op::bit_and: return in[0] & in[1];
    case Op::bit_or: return in[0] | in[1];
    case Op::bit_xor: return in[0] ^ in[1];
    case Op::add_bits: return in[0] + in[1];
    case Op::equal: return mask(a == b);
    case Op::subtract: return bits(a - b);
    case Op::divide: return bits(a / b);
    case Op::min: return a < b ? in[0] : in[1];
    case Op::max: return a > b ? in[0] : in[1];
    case Op::subtract_bits: return in[0] - in[1];
    case Op::scale:
      return bits(std::isnan(b) ? b
                                : std::ldexp(a, static_cast<int>(std::clamp<Number>(std::floor(b),
                                                                                    -5000, 5000))));
    case Op::less: return mask(a < b);
    case Op::less_equal: return mask(a <= b);
    case Op::select: return in[2] != 0 ? in[1] : in[0];
    case Op::multiply_add: return bits(std::fma(a, b, c));
    case Op::multiply_subtract: return bits(std::fma(a, b, -c));
    case Op::subtract_product: return bits(std::fma(-a, b, c));
  }
  return 0;
}

// Gives every node its value, from loads near `scale`. It is empty if a fusion has changed one.
template <class Number>
Values<Number> evaluate(const std::vector<Node>& recorded, const std::vector<Node>& fused,
                        double scale) {
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): every rank must decide alike
  Values<Number> values(fused.size());
  const auto number = [&](NodeId id) { return std::bit_cast<Number>(values[id]); };
  for (NodeId k = 0; k < fused.size(); ++k) {
    values[k] = interpret<Number>(fused[k], values);
    if (fused[k].op == Op::load) {
      const auto value = static_cast<Number>(scale * (0.5 + 1e-9 * static_cast<double>(random())));
      values[k] = std::bit_cast<Word<Number>>(value);
    }
    if (fused[k] == recorded[k]) continue;
    const auto unfused = std::bit_cast<Number>(interpret<Number>(recorded[k], values));
    const Number size = std::abs(number(recorded[k].in[0])) + std::abs(number(recorded[k].in[1]));
    using Limits = std::numeric_limits<Number>;
    if (std::abs(number(k) - unfused) > 2 * Limits::epsilon() * size + Limits::min()) return {};
  }
  return values;
}

template <class Number>
bool passes(const Routine& routine, const std::vector<Node>& recorded,
            const std::vector<Node>& fused, std::size_t lanes) {
  // Fractions are near one, and temperatures near a thousand.
  const std::array draws{evaluate<Number>(recorded, fused, 1),
                         evaluate<Number>(recorded, fused, 1000)};
  if (draws[0].size() != fused.size() || draws[1].size() != fused.size()) return false;
  // No exchange of neighbours or of halves leaves this pattern of the two draws as it is.
  const auto value = [&](std::size_t node, std::size_t lane) {
    return std::bit_cast<Number>(draws[std::popcount(lane) % 2][node]);
  };
  std::vector<std::vector<Number>> arrays;
  for (std::size_t k = 0; k < fused.size(); ++k) {
    if (fused[k].op != Op::load) continue;
    const auto [array, index, unused] = fused[k].in;
    arrays.resize(std::max<std::size_t>(arrays.size(), array + 1));
    arrays[array].resize(std::max(arrays[array].size(), (index + 1) * lanes));
    for (std::size_t lane = 0; lane < lanes; ++lane)
      arrays[array][index * lanes + lane] = value(k, lane);
  }
  std::vector<const void*> pointers(arrays.size());
  std::ranges::transform(arrays, pointers.begin(), [](const auto& array) { return array.data(); });
  std::vector<Number> scratch(routine.scratch_size() * lanes);
  routine(pointers.data(), scratch.data());

  for (std::size_t k = 0; k < fused.size(); ++k) {
    if (fused[k].op != Op::store) continue;
    const auto [array, index, unused] = fused[fused[k].in[1]].in;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Number found = arrays[array][index * lanes + lane];
      const Number expected = value(k, lane);
      if (found != expected && !(std::isnan(found) && std::isnan(expected))) return false;
    }
  }
  return true;
}

}  // namespace

bool passes_trial(const Routine& routine, const std::vector<Node>& recorded,
                  const std::vector<Node>& fused, Format format) {
  return (format.kind.is_float ? passes<float> : passes<double>)(routine, recorded, fused,
                                                                 format.lanes());
}

}  // namespace kindling
