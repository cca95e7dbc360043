// A hot spot lights a one-dimensional hydrogen flame, by Strang splitting of diffusion and
// reaction. It carries the enthalpy, and kindling gives the temperature. Usage: flame
// mechanisms/h2.yaml
#include <kindling/kindling.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

namespace {

constexpr std::size_t cell_count = 48;
constexpr double spacing_m = 4e-5;
constexpr double diffusivity_m2_s = 2e-4;  // of the enthalpy and of every species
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

Fields euler_step(const Fields& now, double dt_s) {
  const double fourier_number = diffusivity_m2_s * dt_s / (spacing_m * spacing_m);
  Fields next = now;
  for (std::size_t k = 0; k + 1 < now.size(); ++k) {
    if ((k + 1) % cell_count == 0) continue;  // a wall
    const double flow = fourier_number * (now[k + 1] - now[k]);
    next[k] += flow;
    next[k + 1] -= flow;
  }
  return next;
}

// Heun's method.
void diffuse(Fields& fields, double dt_s) {
  const Fields twice = euler_step(euler_step(fields, dt_s), dt_s);
  for (std::size_t k = 0; k < fields.size(); ++k) fields[k] = (fields[k] + twice[k]) / 2;
}

void require_all_well(const kindling::Statistics& statistics) {
  if (statistics.failed > 0) throw kindling::Error("a cell has failed");
}

Temperatures burn(const kindling::Mechanism& mechanism, int steps,
                  const kindling::Options& options) {
  Fields fields((mechanism.species_count() + 1) * cell_count);
  Temperatures T(cell_count);
  fill_with_mixture(mechanism, fields, T);
  double pressure_Pa = 101325;
  kindling::Solver solver(mechanism, options);
  kindling::Cells cells{.count = cell_count,
                        .temperature_K = {T.data()},
                        .pressure = {&pressure_Pa, 0},
                        .species = kindling::item_major(fields.data(), cell_count)};
  const kindling::Column<double> enthalpy{&fields[fields.size() - cell_count]};
  require_all_well(solver.properties(cells, {.enthalpy = enthalpy}));
  cells.energy = enthalpy;  // from here on, T follows from it

  const double dt_s = end_s / steps;
  for (int step = 0; step < steps; ++step) {
    diffuse(fields, dt_s / 2);
    require_all_well(solver.advance(cells, dt_s));
    diffuse(fields, dt_s / 2);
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
  const Temperatures usual = burn(mechanism, 100, {.rtol = 1e-4, .atol = 1e-10});
  const kindling::Options tight{.rtol = 1e-9, .atol = 1e-16};
  const Temperatures coarse = burn(mechanism, 100, tight);
  const Temperatures middle = burn(mechanism, 200, tight);
  const Temperatures fine = burn(mechanism, 400, tight);
  std::printf("peak %.0f K\nerror %.2g K beside the tight run\norder %.2f\n",
              std::ranges::max(usual), largest_difference_K(usual, fine),
              std::log2(largest_difference_K(coarse, middle) / largest_difference_K(middle, fine)));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
