// Gives a schedule's values their registers, which makes it a list of instructions.
#pragma once

#include <optional>

#include "simd/graph.hpp"

namespace kindling {

// An element of one of the routine's arrays.
struct Address {
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr std::uint32_t constants = none - 1;  // the routine's own, one number each
  static constexpr std::uint32_t scratch = none - 2;

  std::uint32_t array = none;
  std::uint32_t index = 0;
};

struct Place {
  std::optional<int> reg;
  Address address;  // if it is in no register
};

// At most one operand is in memory. That is the second, or in a fused product any but the one
// whose register the result takes.
//
// A load copies the first operand, from wherever it is. A store writes it to the second.
struct Instruction {
  Op op = Op::load;
  int result = 0;
  std::array<Place, 3> in;
  int count = 0;  // of a shift
};

struct Program {
  std::vector<Instruction> instructions;
  std::vector<std::uint64_t> constants;
  std::size_t scratch_size = 0;
};

Program allocate_registers(const std::vector<Node>& nodes, std::span<const NodeId> order,
                           std::size_t registers);

}  // namespace kindling
