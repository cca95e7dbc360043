// Gives a schedule's values their registers, and hands the instructions to an encoder.
#pragma once

#include <optional>

#include "simd/graph.hpp"

namespace kindling {

// An element of one of the routine's arrays.
struct Address {
  static constexpr std::uint32_t constants = UINT32_MAX;  // the routine's own, one number each
  static constexpr std::uint32_t scratch = UINT32_MAX - 1;

  std::uint32_t array = 0;
  std::uint32_t index = 0;
};

struct Place {
  std::optional<int> reg;
  Address address;  // if it is in no register
};

// At most one operand is in memory. That is the second, or in a fused product any but the one
// whose register the result takes.
struct Instruction {
  Op op = Op::load;
  int result = 0;
  std::array<Place, 3> in;
  int count = 0;  // of a shift
};

class Encoder {
 public:
  virtual ~Encoder() = default;

  virtual void move(int to, const Place& from) = 0;
  virtual void store(Address to, int from) = 0;
  virtual void compute(const Instruction& instruction) = 0;
};

struct RoutineData {
  std::vector<std::uint64_t> constants;
  std::size_t scratch_size = 0;
};

RoutineData allocate_registers(const std::vector<Node>& nodes, std::span<const NodeId> order,
                               std::size_t registers, Encoder& encoder);

}  // namespace kindling
