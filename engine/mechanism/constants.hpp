// Physical constants, exact in the SI of 2019, with the kilomole as the amount of substance.
#pragma once

namespace kindling {

inline constexpr double avogadro_per_kmol = 6.02214076e26;
inline constexpr double boltzmann_J_K = 1.380649e-23;
inline constexpr double gas_constant_J_kmol_K = avogadro_per_kmol * boltzmann_J_K;
inline constexpr double elementary_charge_C = 1.602176634e-19;
inline constexpr double calorie_J = 4.184;
inline constexpr double atmosphere_Pa = 101325.0;

}  // namespace kindling
