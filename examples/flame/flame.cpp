// A hot spot lights a one-dimensional hydrogen flame, by Strang splitting of diffusion and
// reaction. The cells move with the gas and carry its enthalpy. kindling gives the temperature and
// the transport properties. Usage: flame mechanisms/h2.yaml
#include <kindling/kindling.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>
#include <vector>

namespace {

constexpr std::size_t cell_count = 48;
constexpr double cell_kg_m2 = 1.5e-5;
constexpr double end_s = 4e-5;

// One field after another: each species' mass fraction, then the enthalpy.
using Fields = std::vector<double>;
using Temperatures = std::vector<double>;

void fill_with_mixture(const kindling::Mechanism& mechanism, Fields& fields, Temperatures& T) {
  for (const auto& [name, fraction] : {std::pair("H2", 0.028), {"O2", 0.226}, {"N2", 0.746}}) {
    std::fill_n(&fields[mechanism.species_index(name).value() * cell_count], cell_count, fraction);
  }
  for (std::size_t i = 0; i < cell_count; ++i) {
    T[i] = 700 + 900 * std::exp(-std::pow(static_cast<double>(i) / 14, 4));
  }
}

void require_all_well(const kindling::Statistics& statistics) {
  if (statistics.failed > 0) throw kindling::Error("a cell has failed");
}

kindling::Cells view(Fields& fields, Temperatures& T, double& pressure_Pa) {
  return {.count = cell_count,
          .temperature_K = {T.data()},
          .pressure = {&pressure_Pa, 0},
          .species = kindling::item_major(fields.data(), cell_count),
          .energy = {&fields[fields.size() - cell_count]}};
}

// Mixture-averaged diffusion and conduction between two walls.
Fields euler_step(kindling::Solver& solver, Fields now, Temperatures T, double pressure_Pa,
                  double dt_s) {
  const std::size_t enthalpy = now.size() - cell_count;
  std::vector<double> density(cell_count);
  std::vector<double> gas_constant(cell_count);
  std::vector<double> conductivity(cell_count);
  Fields enthalpies(enthalpy);
  Fields diffusion(enthalpy);
  Fields flux(enthalpy);
  const kindling::Cells cells = view(now, T, pressure_Pa);
  require_all_well(solver.properties(
      cells, {.density = {density.data()},
              .gas_constant = {gas_constant.data()},
              .species_enthalpies = kindling::item_major(enthalpies.data(), cell_count)}));
  require_all_well(solver.transport(cells, {}, {conductivity.data()},
                                    kindling::item_major(diffusion.data(), cell_count)));
  const auto mean = [](const std::vector<double>& values, std::size_t k) {
    return (values[k] + values[k + 1]) / 2;
  };
  Fields next = now;
  const auto move = [&](std::size_t k, double flow) {
    next[k] -= dt_s * flow / cell_kg_m2;
    next[k + 1] += dt_s * flow / cell_kg_m2;
  };
  for (std::size_t i = 0; i + 1 < cell_count; ++i) {
    const double spacing_m = cell_kg_m2 / mean(density, i);
    double excess = 0;
    // A mole fraction goes as the mass fraction over the mixture's gas constant.
    for (std::size_t k = i; k < enthalpy; k += cell_count) {
      const double fall =
          mean(gas_constant, i) * (now[k] / gas_constant[i] - now[k + 1] / gas_constant[i + 1]);
      excess += flux[k] = mean(density, i) * mean(diffusion, k) * fall / spacing_m;
    }
    move(enthalpy + i, mean(conductivity, i) * (T[i] - T[i + 1]) / spacing_m);
    for (std::size_t k = i; k < enthalpy; k += cell_count) {
      const double corrected = flux[k] - mean(now, k) * excess;
      move(k, corrected);
      move(enthalpy + i, corrected * mean(enthalpies, k));
    }
  }
  return next;
}

Temperatures burn(const kindling::Mechanism& mechanism, int steps,
                  const kindling::Options& options) {
  Fields fields((mechanism.species_count() + 1) * cell_count);
  Temperatures T(cell_count);
  fill_with_mixture(mechanism, fields, T);
  double pressure_Pa = 101325;
  kindling::Solver solver(mechanism, options);
  kindling::Cells cells = view(fields, T, pressure_Pa);
  const kindling::Column<double> enthalpy = std::exchange(cells.energy, {});
  require_all_well(solver.properties(cells, {.enthalpy = enthalpy}));
  cells.energy = enthalpy;  // from here on, T follows from it

  const double dt_s = end_s / steps;
  // Half a step, by Heun's method.
  const auto diffuse = [&] {
    const Fields once = euler_step(solver, fields, T, pressure_Pa, dt_s / 2);
    const Fields twice = euler_step(solver, once, T, pressure_Pa, dt_s / 2);
    for (std::size_t k = 0; k < fields.size(); ++k) fields[k] = (fields[k] + twice[k]) / 2;
  };
  for (int step = 0; step < steps; ++step) {
    diffuse();
    require_all_well(solver.advance(cells, dt_s));
    diffuse();
  }
  require_all_well(solver.properties(cells));
  return T;
}

double largest_difference_K(const Temperatures& a, const Temperatures& b) {
  double largest = 0;
  for (std::size_t i = 0; i < cell_count; ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
  return largest;
}

}  // namespace

// Halving the step of a tight run twice shows the splitting's order, and gives a reference.
int main(int argc, char** argv) try {
  const kindling::Mechanism mechanism(argc > 1 ? argv[1] : "h2.yaml");
  const Temperatures usual = burn(mechanism, 200, {.rtol = 1e-4, .atol = 1e-10});
  const kindling::Options tight{.rtol = 1e-9, .atol = 1e-16};
  const Temperatures coarse = burn(mechanism, 200, tight);
  const Temperatures middle = burn(mechanism, 400, tight);
  const Temperatures fine = burn(mechanism, 800, tight);
  std::printf("peak %.0f K\nerror %.2g K beside the tight run\norder %.2f\n",
              std::ranges::max(usual), largest_difference_K(usual, fine),
              std::log2(largest_difference_K(coarse, middle) / largest_difference_K(middle, fine)));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
