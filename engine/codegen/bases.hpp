// Points the registers that address memory at the elements that are about to be used.
//
// Straight code runs as fast as its bytes are decoded, and an element near its base takes three
// bytes less than one far from it.
#pragma once

#include "codegen/registers.hpp"

namespace kindling {

class Bases {
 public:
  struct Base {
    std::uint32_t array = Address::none;
    int index = 0;
  };
  // The caller must move the register if it has changed.
  struct Choice {
    std::size_t reg = 0;
    Base before;
  };

  // An element is near from `reach` before its base to one less than that after it.
  Bases(const Program& program, std::size_t registers, int reach);

  // For each of the program's operands in memory, in turn.
  Choice next();
  [[nodiscard]] const Base& operator[](std::size_t reg) const { return bases_[reg]; }

 private:
  [[nodiscard]] bool is_near(const Base& base, Address address) const;
  // The base near which the most of the coming uses would newly be, with their count.
  [[nodiscard]] std::pair<int, int> best_base(std::span<const Address> coming);
  // The register that the coming uses would miss the least, with the bytes that it saves them.
  [[nodiscard]] std::pair<std::size_t, int> least_missed(std::span<const Address> coming) const;

  std::vector<Address> uses_;
  std::size_t next_ = 0;
  std::vector<Base> bases_;
  int reach_;
  std::vector<int> wanted_;
};

}  // namespace kindling
