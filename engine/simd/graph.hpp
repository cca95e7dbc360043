// Arithmetic on lanes, written down as a graph in which each value is assigned once.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace kindling {

using NodeId = std::uint32_t;

enum class Op : std::uint8_t {
  // These have no operand:
  load,      // of the array in[0], at the index in[1]
  constant,  // whose bits are in[0] and in[1]
  // Of one:
  store,  // where the load in[1] reads
  sqrt,
  floor,
  shift_left,  // by the count in[1]
  shift_right,
  // Of two, which commute:
  add,
  multiply,
  bit_and,
  bit_or,
  bit_xor,
  add_bits,
  equal,
  // Of two, in their order:
  subtract,
  divide,
  min,
  max,
  subtract_bits,
  scale,  // in[0] 2^floor(in[1])
  less,
  less_equal,
  // Of three:
  select,             // in[1] where the mask in[2] is set, and else in[0]
  multiply_add,       // in[0] in[1] + in[2]
  multiply_subtract,  // in[0] in[1] - in[2]
  subtract_product,   // in[2] - in[0] in[1]
};

struct Node {
  Op op = Op::load;
  std::array<NodeId, 3> in{};

  [[nodiscard]] bool is_leaf() const { return op < Op::store; }
  [[nodiscard]] bool commutes() const { return op >= Op::add && op < Op::subtract; }
  [[nodiscard]] std::span<const NodeId> operands() const {
    return {in.data(), is_leaf() ? 0U : op < Op::add ? 1U : op < Op::select ? 2U : 3U};
  }
  [[nodiscard]] std::uint64_t bits() const { return std::uint64_t{in[0]} << 32 | in[1]; }

  bool operator==(const Node&) const = default;
};

class Graph {
 public:
  // Looking for equal nodes pays in rate laws, but linear algebra has none.
  explicit Graph(bool merges_equal_nodes) : merges_(merges_equal_nodes) {}

  NodeId add(const Node& node) {
    const auto next = static_cast<NodeId>(nodes.size());
    if (node.op == Op::constant || (merges_ && node.op > Op::store)) {
      if (const auto [known, is_new] = known_.try_emplace(node, next); !is_new)
        return known->second;
    }
    nodes.push_back(node);
    return next;
  }
  NodeId constant(std::uint64_t bits) {
    return add({Op::constant, {static_cast<NodeId>(bits >> 32), static_cast<NodeId>(bits)}});
  }

  bool has_scale = false;   // its instruction set has that operation
  std::vector<Node> nodes;  // each after its operands

 private:
  struct Hash {
    std::size_t operator()(const Node& node) const {
      constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
      return (node.bits() * golden >> 7) + node.in[2] * golden + static_cast<unsigned>(node.op);
    }
  };

  bool merges_;
  std::unordered_map<Node, NodeId, Hash> known_;
};

}  // namespace kindling
