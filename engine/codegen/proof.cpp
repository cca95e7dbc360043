#include "codegen/proof.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>

namespace kindling {
namespace {

// A float is kept as the double of the same value.
template <class Number>
std::uint64_t interpret(const Node& node, std::span<const std::uint64_t> values) {
  std::array<std::uint64_t, 3> in{};
  std::ranges::transform(node.operands(), in.begin(), [&](NodeId id) { return values[id]; });
  const auto number = [&](int k) { return static_cast<Number>(std::bit_cast<double>(in[k])); };
  const auto [a, b, c] = std::array{number(0), number(1), number(2)};
  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  const auto mask = [](bool holds) { return holds ? UINT64_MAX : 0; };
  switch (node.op) {
    case Op::load:
    case Op::constant: return node.bits();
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
    case Op::less: return mask(a < b);
    case Op::less_equal: return mask(a <= b);
    case Op::select: return in[2] != 0 ? in[1] : in[0];
    case Op::multiply_add: return bits(std::fma(a, b, c));
    case Op::multiply_subtract: return bits(std::fma(a, b, -c));
    case Op::subtract_product: return bits(std::fma(-a, b, c));
  }
  return 0;
}

template <class Number>
bool agrees(const Routine& routine, const std::vector<Node>& nodes, std::size_t lanes) {
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): every rank must decide alike
  std::vector<std::vector<Number>> arrays;
  std::vector<std::uint64_t> values(nodes.size());
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    values[k] = interpret<Number>(nodes[k], values);
    if (nodes[k].op != Op::load) continue;
    const auto [array, index, unused] = nodes[k].in;
    const auto value = static_cast<Number>(0.5 + 1e-9 * static_cast<double>(random()));
    arrays.resize(std::max<std::size_t>(arrays.size(), array + 1));
    arrays[array].resize(std::max(arrays[array].size(), (index + 1) * lanes));
    std::fill_n(&arrays[array][index * lanes], lanes, value);
    values[k] = std::bit_cast<std::uint64_t>(double{value});
  }
  std::vector<const void*> pointers(arrays.size());
  std::ranges::transform(arrays, pointers.begin(), [](const auto& array) { return array.data(); });
  std::vector<Number> scratch(routine.scratch_size() * lanes);
  routine(pointers.data(), scratch.data());

  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (nodes[k].op != Op::store) continue;
    const auto [array, index, unused] = nodes[nodes[k].in[1]].in;
    const auto expected = std::bit_cast<double>(values[k]);
    for (const double found : std::span(arrays[array]).subspan(index * lanes, lanes)) {
      if (found != expected && !(std::isnan(found) && std::isnan(expected))) return false;
    }
  }
  return true;
}

}  // namespace

bool agrees_with_graph(const Routine& routine, const std::vector<Node>& nodes, Format format) {
  return (format.is_float ? agrees<float> : agrees<double>)(routine, nodes, format.lanes());
}

}  // namespace kindling
