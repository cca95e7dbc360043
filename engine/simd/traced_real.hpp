// The lane type that computes nothing, and writes its arithmetic into a Graph instead. The kernels
// are compiled once more over it, so generated code comes from their own text.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "simd/graph.hpp"
#include "simd/precision.hpp"

namespace kindling::KINDLING_ISA {

inline constexpr std::size_t lane_count = 1;
// The scheduler interleaves independent chains of operations, so none needs to be short.
inline constexpr bool is_traced = true;

// A constant, or a node times a sign. Constants are folded, and a sign costs no instruction.
struct Real {
  using Element = Scalar;
  struct Bits;

  Graph* graph = nullptr;
  Word<Scalar> payload = 0;

  Real() = default;
  Real(double value) : payload(std::bit_cast<Word<Scalar>>(static_cast<Scalar>(value))) {}
  Real(Graph& owner, NodeId node) : graph(&owner), payload(node) {}

  static constexpr Word<Scalar> sign_bit = ~(~Word<Scalar>{0} >> 1);

  [[nodiscard]] double constant() const { return std::bit_cast<Scalar>(payload); }
  [[nodiscard]] bool is(double value) const { return graph == nullptr && constant() == value; }
  [[nodiscard]] bool is_negated() const { return graph != nullptr && payload >= sign_bit; }
  [[nodiscard]] Real times_sign(bool negative) const {
    Real result = *this;
    result.payload ^= negative ? sign_bit : 0;
    return result;
  }
  [[nodiscard]] Real unsigned_part() const { return times_sign(is_negated()); }

  NodeId node_in(Graph& owner) const {
    if (graph == nullptr) return owner.constant(payload);
    const auto node = static_cast<NodeId>(payload & ~sign_bit);
    return is_negated() ? owner.add({Op::bit_xor, {node, owner.constant(sign_bit)}}) : node;
  }
};

struct Mask {
  Real bits;
};

struct Real::Bits {
  Real bits;

  explicit Bits(Real value) : bits(value) {}
  Bits(Word<Scalar> value) { bits.payload = value; }
};
using Bits = Real::Bits;

// What needs double is not recorded for lanes of float.
using Double = Real;
inline constexpr std::size_t part_count = 1;
using Wide = std::array<Double, part_count>;
inline Real narrow(const Wide& a) { return a[0]; }
inline Wide widen(Real a) { return {a}; }

// Recording gains nothing from inlining, which would take a minute to compile.
#define KINDLING_INLINE inline
#define KINDLING_FLATTEN

// `fold` gives the result where both are constants.
template <class Fold>
Real record(Op op, Real a, Real b, Fold fold) {
  Graph* const graph = a.graph != nullptr ? a.graph : b.graph;
  if (graph == nullptr) return fold(a.constant(), b.constant());
  Node node{op, {a.node_in(*graph), b.node_in(*graph)}};
  if (node.commutes() && node.in[0] > node.in[1]) std::swap(node.in[0], node.in[1]);
  return {*graph, graph->add(node)};
}

inline Real record_unary(Op op, Real a, Real folded, NodeId count = 0) {
  return a.graph == nullptr ? folded
                            : Real(*a.graph, a.graph->add({op, {a.node_in(*a.graph), count}}));
}

template <class Fold>
Real record_bits(Op op, Real a, Real b, Fold fold) {
  return record(op, a, b, [&](double, double) { return Bits(fold(a.payload, b.payload)).bits; });
}

template <class Compare>
Mask compare(Op op, Real a, Real b, Compare holds) {
  return {record(
      op, a, b, [&](double x, double y) { return Bits(holds(x, y) ? ~Word<Scalar>{0} : 0).bits; })};
}

inline Real operator-(Real a) { return a.times_sign(true); }

inline Real operator+(Real a, Real b) {
  if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
  if (a.is_negated() == b.is_negated())
    return record(Op::add, a.unsigned_part(), b.unsigned_part(), std::plus())
        .times_sign(a.is_negated());
  return a.is_negated() ? record(Op::subtract, b, -a, std::minus())
                        : record(Op::subtract, a, -b, std::minus());
}

inline Real operator*(Real a, Real b) {
  if (a.graph != nullptr) std::swap(a, b);
  if (a.is(0)) return 0.0;
  if (a.is(1) || a.is(-1)) return b.times_sign(a.is(-1));
  return record(Op::multiply, a.unsigned_part(), b.unsigned_part(), std::multiplies())
      .times_sign(a.is_negated() != b.is_negated());
}

inline Real operator/(Real a, Real b) {
  if (a.is(0) && b.graph != nullptr) return 0.0;
  return record(Op::divide, a.unsigned_part(), b.unsigned_part(), std::divides())
      .times_sign(a.is_negated() != b.is_negated());
}

inline Real operator-(Real a, Real b) { return a + -b; }
inline Real& operator+=(Real& a, Real b) { return a = a + b; }
inline Real& operator-=(Real& a, Real b) { return a = a - b; }
inline Real& operator*=(Real& a, Real b) { return a = a * b; }

inline Real multiply_add(Real a, Real b, Real c) { return a * b + c; }

inline Real abs(Real a) {
  return record_bits(Op::bit_and, a.unsigned_part(), Bits(~Real::sign_bit).bits, std::bit_and());
}
inline Real sqrt(Real a) { return record_unary(Op::sqrt, a, std::sqrt(a.constant())); }
inline Real floor(Real a) { return record_unary(Op::floor, a, std::floor(a.constant())); }
inline Real min(Real a, Real b) {
  return record(Op::min, a, b, [](double x, double y) { return x < y ? x : y; });
}
inline Real max(Real a, Real b) {
  return record(Op::max, a, b, [](double x, double y) { return x > y ? x : y; });
}

inline bool has_scale(Real n) { return n.graph != nullptr && n.graph->has_scale; }
inline Real scale(Real x, Real n) {
  return {*n.graph, n.graph->add({Op::scale, {x.node_in(*n.graph), n.node_in(*n.graph)}})};
}

inline Mask operator&(Mask a, Mask b) {
  return {record_bits(Op::bit_and, a.bits, b.bits, std::bit_and())};
}
inline Mask operator|(Mask a, Mask b) {
  return {record_bits(Op::bit_or, a.bits, b.bits, std::bit_or())};
}
inline Mask operator^(Mask a, Mask b) {
  return {record_bits(Op::bit_xor, a.bits, b.bits, std::bit_xor())};
}
inline Mask operator!(Mask a) {
  return a ^ Mask { Bits(~Word<Scalar>{0}).bits };
}

inline Mask operator<(Real a, Real b) { return compare(Op::less, a, b, std::less()); }
inline Mask operator<=(Real a, Real b) { return compare(Op::less_equal, a, b, std::less_equal()); }
inline Mask operator>(Real a, Real b) { return b < a; }
inline Mask operator>=(Real a, Real b) { return b <= a; }
inline Mask operator==(Real a, Real b) { return compare(Op::equal, a, b, std::equal_to()); }
inline Mask operator!=(Real a, Real b) { return !(a == b); }
inline Mask isnan(Real a) { return !compare(Op::equal, a, a, std::equal_to()); }

// A mask only ever skips work, so one that is not known is taken to be set.
inline bool any(Mask a) { return a.bits.graph != nullptr || a.bits.payload != 0; }

inline Real select(Mask mask, Real yes, Real no) {
  Graph* const graph = mask.bits.graph;
  if (graph == nullptr || (yes.graph == no.graph && yes.payload == no.payload))
    return any(mask) ? yes : no;
  return {*graph,
          graph->add(
              {Op::select, {no.node_in(*graph), yes.node_in(*graph), mask.bits.node_in(*graph)}})};
}

inline Bits to_bits(Real a) { return Bits(a); }
inline Real from_bits(Bits a) { return a.bits; }
inline Bits operator+(Bits a, Bits b) {
  return Bits(record_bits(Op::add_bits, a.bits, b.bits, std::plus()));
}
inline Bits operator-(Bits a, Bits b) {
  return Bits(record_bits(Op::subtract_bits, a.bits, b.bits, std::minus()));
}
inline Bits operator<<(Bits a, int count) {
  return Bits(record_unary(Op::shift_left, a.bits, Bits(a.bits.payload << count).bits, count));
}
inline Bits operator>>(Bits a, int count) {
  return Bits(record_unary(Op::shift_right, a.bits, Bits(a.bits.payload >> count).bits, count));
}

}  // namespace kindling::KINDLING_ISA
