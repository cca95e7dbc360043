#include "simd/float_environment.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace kindling {

void FloatEnvironment::enter() {
  std::fegetenv(&host_);
  std::fesetenv(FE_DFL_ENV);
#ifdef __SSE2__
  // Trace species underflow all the time, and many x86 processors handle that in microcode.
  constexpr unsigned flush_to_zero = 0x8000;
  constexpr unsigned subnormals_are_zero = 0x0040;
  _mm_setcsr(_mm_getcsr() | flush_to_zero | subnormals_are_zero);
#endif
}

void FloatEnvironment::leave() const { std::fesetenv(&host_); }

}  // namespace kindling
