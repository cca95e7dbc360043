// How many random inputs a seeded test takes.
#pragma once

#include <cstdlib>
#include <string>

namespace kindling::test {

// KINDLING_SWEEP_SCALE multiplies the usual count.
inline std::size_t scaled(std::size_t usual) {
  const char* const scale = std::getenv("KINDLING_SWEEP_SCALE");
  return usual * (scale != nullptr ? std::stoul(scale) : 1);
}

}  // namespace kindling::test
