// The settings of a Solver.
#pragma once

#include <kindling/export.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace kindling {
inline namespace KINDLING_ABI {

/// Ignored for a KPP model.
enum class Reactor {
  constant_pressure,  ///< adiabatic
  constant_volume,    ///< adiabatic
  isothermal,         ///< at constant volume
  constant_enthalpy,  ///< at constant volume too, as low-Mach codes split their equations
  isothermal_isobaric,
};

/// What Cells::species holds for a gas. A cell keeps its mass: with the last two, the results are
/// per unit of its initial volume even if the reactor expands.
enum class Basis { mass_fractions, partial_densities, concentrations };

/// The host's base units, from which those of pressure, density, energy and concentration follow.
/// Time is always in seconds and temperature in kelvin. Ignored for a KPP model.
struct Units {
  double length_m = 1;
  double mass_kg = 1;
  double amount_kmol = 1;
};

inline constexpr Units cgs_units{.length_m = 1e-2, .mass_kg = 1e-3, .amount_kmol = 1e-3};

enum class LinearSolver {
  lanes,  ///< LU on a fixed pattern for all lanes at once, with KLU as its fallback
  klu,    ///< KLU's pivoting LU, one cell at a time
};

/// How the rates and the linear algebra run. The last bits of a result differ between the two.
enum class Kernels {
  generated,  ///< as machine code made for the mechanism, where the system and the processor allow
  portable,   ///< from tables
};

/// Of the integration. The host's arrays and the check of each result are always in double.
enum class Precision {
  mixed,        ///< a cell is first tried in float, where that is as right and rtol is 1e-6 or more
  only_double,  ///< spelt `double` in the command and in Python
};

/// An instruction set. The baseline is SSE2 on x86-64 and NEON on Arm.
enum class Isa { best, baseline, avx2, avx512 };

KINDLING_API const char* isa_name(Isa isa);
/// Whether both this build and this processor have it.
KINDLING_API bool isa_available(Isa isa);

/// Later releases add members at the end, so set them by name.
struct Options {
  Reactor reactor = Reactor::constant_pressure;
  double rtol = 1e-6;
  /// On mass fractions, 1e-12 by default. For a KPP model it is on concentrations, and by default
  /// follows their size: it is 1e-3 for air in molecules/cm3, and 1e-12 in ppm.
  std::optional<double> atol;
  LinearSolver linear_solver = LinearSolver::lanes;
  Isa isa = Isa::best;
  int threads = 0;  ///< 0 means OpenMP's own number
  /// The steps that a cell may try in one call, with the rejected ones and those of its retries.
  int max_steps = 100000;
  double max_undershoot = 0.01;  ///< how far below zero a mass fraction may come in
  double max_sum_error = 0.05;   ///< how far from one their sum may be
  /// Whether conservation constraints take the place of some species' ODEs.
  bool conserve = false;
  /// With `conserve`: those species. Empty means that each cell chooses its own.
  std::vector<std::string> replaced_species;
  /// Called now and then on the calling thread with the number of cells begun. False cancels.
  std::function<bool(std::size_t cells_begun)> progress;

  Basis basis = Basis::mass_fractions;
  Units units;
  /// The host's order of the species, if it is not the mechanism's. It names each of them once. An
  /// empty name marks an item that is none of them, which is neither read nor written.
  std::vector<std::string> species;
  std::vector<double> molecular_weights;  ///< the host's own, in its order and units
  std::vector<double> species_atol;       ///< in the host's order, in place of `atol`
  double min_temperature_K = 0;           ///< a cell that starts below this does not react
  /// The reactions, counted from 0, whose rates Cells::rate_multipliers scales both ways.
  std::vector<std::size_t> multiplied_reactions;
  Kernels kernels = Kernels::generated;
  /// Species whose net production is zero at every instant, or "declared" for those of the file.
  /// They hold no mass or energy. `species` may leave them out, or else they are only written.
  std::vector<std::string> quasi_steady;
  Precision precision = Precision::mixed;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
