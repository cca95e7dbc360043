// The one reader of a host's gas, for one cell or for one in each lane.
#pragma once

#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Masses and moles are per portion, as HostLayout has it. The clipped ones leave out the species
// that are below zero.
template <class Number>
struct HostGas {
  Number mass{0.0};
  Number clipped_mass{0.0};
  Number lowest_mass{0.0};
  Number moles{0.0};
  Number clipped_moles{0.0};
  Number temperature_K{0.0};
  Number energy_J{0.0};  // if the host has given it
  Number pressure_Pa{0.0};
  Number density_kg_m3{0.0};

  // `gather(first, stride)` gives the cells' values in a column. `fits` are those of `amounts`.
  void read(const Cells& cells, const HostLayout& layout, auto gather, std::span<Number> amounts,
            MixedFits<Number>& fits) {
    using std::max, std::min;
    HostGas sums;  // which no store to the amounts can touch
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      const HostLayout::Species& host = layout.species[i];
      const Number own =
          host.is_quasi_steady
              ? Number(0.0)
              : gather(&cells.species(0, host.item), cells.species.cell_stride) * host.kg_per_value;
      sums.mass += own;
      sums.clipped_mass += max(own, Number(0.0));
      sums.lowest_mass = min(sums.lowest_mass, own);
      const Number amount = own * host.kmol_per_kg;
      sums.moles += amounts[i] = amount;
      sums.clipped_moles += max(amount, Number(0.0));
    }
    *this = sums;
    temperature_K = gather(cells.temperature_K.data, cells.temperature_K.stride);
    if (cells.energy) {
      energy_J = gather(cells.energy.data, cells.energy.stride) * layout.energy_J;
      temperature_K = fits.find_temperature(energy_J, temperature_K);
    }
    if (cells.density)
      density_kg_m3 = gather(cells.density.data, cells.density.stride) * layout.density_kg_m3;
    if (layout.per_volume) density_kg_m3 = mass;
    if (!layout.gives_density(cells))
      pressure_Pa = gather(cells.pressure.data, cells.pressure.stride) * layout.pressure_Pa;
    apply_gas_law(layout.gives_density(cells));
  }

  // Finds the pressure from the density, or the density from the pressure.
  void apply_gas_law(bool from_density) {
    const Number ratio = gas_constant_J_kmol_K * temperature_K * clipped_moles / clipped_mass;
    from_density ? pressure_Pa = density_kg_m3* ratio : density_kg_m3 = pressure_Pa / ratio;
  }
};

// Of its composition and its temperature.
inline Status check_mixture(const HostGas<double>& gas, const Cells& cells,
                            const Options& options) {
  const double whole = options.basis == Basis::mass_fractions ? 1 : gas.mass;
  // The limit itself is allowed, although 1.05 - 1 rounds to more than 0.05.
  constexpr double rounding = 1e-14;
  if (!std::isfinite(gas.mass)) return Status::not_finite;
  if (whole <= 0) return Status::bad_density;
  if (gas.lowest_mass < -options.max_undershoot * whole) return Status::negative_species;
  if (std::abs(gas.mass - whole) > options.max_sum_error + rounding || gas.clipped_mass <= 0)
    return Status::bad_sum;
  if (std::isfinite(gas.temperature_K))
    return gas.temperature_K > 0 ? Status::ok : Status::bad_temperature;
  return cells.energy && std::isfinite(gas.energy_J) ? Status::bad_energy : Status::not_finite;
}

inline Status check_pressure(const HostGas<double>& gas, bool from_density) {
  if (gas.pressure_Pa <= 0) return from_density ? Status::bad_density : Status::bad_pressure;
  return std::isfinite(gas.pressure_Pa) ? Status::ok : Status::not_finite;
}

// `amounts` gets the kilomoles of each species in a portion, undershoots and all.
inline HostGas<double> read_gas(const Cells& cells, std::size_t index, const HostLayout& layout,
                                const ReactorModel& model, std::span<double> amounts) {
  HostGas<double> gas;
  MixtureEnergy fits = model.energy_of(amounts);
  const auto gather = [&](const double* first, std::ptrdiff_t stride) {
    return Column<const double>{first, stride}[index];
  };
  gas.read(cells, layout, gather, amounts, fits);
  return gas;
}

}  // namespace kindling
