// A hot spot lights a one-dimensional hydrogen flame, by Strang splitting of diffusion and
// reaction. Halving the step twice shows the splitting's order. Usage: flame mechanisms/h2.yaml
#include <kindling/kindling.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <span>
#include <vector>

namespace {

constexpr std::size_t cell_count = 48;
constexpr double spacing_m = 4e-5;
constexpr double diffusivity_m2_s = 2e-4;  // of heat and of every species
constexpr double end_s = 4e-5;

// One field after another: each species' mass fraction, then the temperature.
using Fields = std::vector<double>;

std::span<double> temperatures(Fields& fields) { return std::span(fields).last(cell_count); }

Fields hot_spot(const kindling::Mechanism& mechanism) {
  Fields fields((mechanism.species_count() + 1) * cell_count);
  for (const auto& [name, fraction] : {std::pair("H2", 0.028), {"O2", 0.226}, {"N2", 0.746}}) {
    std::fill_n(&fields[mechanism.species_index(name).value() * cell_count], cell_count, fraction);
  }
  for (std::size_t i = 0; i < cell_count; ++i) {
    temperatures(fields)[i] = 700 + 900 * std::exp(-std::pow(static_cast<double>(i) / 14, 4));
  }
  return fields;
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

Fields burn(const kindling::Mechanism& mechanism, int steps) {
  Fields fields = hot_spot(mechanism);
  double pressure_Pa = 101325;
  kindling::Solver solver(mechanism, {.rtol = 1e-9, .atol = 1e-16});
  const kindling::Cells cells{.count = cell_count,
                              .temperature_K = {temperatures(fields).data()},
                              .pressure = {&pressure_Pa, 0},
                              .species = kindling::item_major(fields.data(), cell_count)};
  const double dt_s = end_s / steps;
  for (int step = 0; step < steps; ++step) {
    diffuse(fields, dt_s / 2);
    if (solver.advance(cells, dt_s).failed > 0) throw kindling::Error("a cell has failed");
    diffuse(fields, dt_s / 2);
  }
  return fields;
}

double largest_difference_K(Fields& a, Fields& b) {
  double largest = 0;
  for (std::size_t i = 0; i < cell_count; ++i) {
    largest = std::max(largest, std::abs(temperatures(a)[i] - temperatures(b)[i]));
  }
  return largest;
}

}  // namespace

int main(int argc, char** argv) try {
  const kindling::Mechanism mechanism(argc > 1 ? argv[1] : "h2.yaml");
  Fields coarse = burn(mechanism, 100);
  Fields middle = burn(mechanism, 200);
  Fields fine = burn(mechanism, 400);
  const double first_K = largest_difference_K(coarse, middle);
  const double second_K = largest_difference_K(middle, fine);
  std::printf("peak %.0f K\nchange %.2e K, then %.2e K\norder %.2f\n",
              std::ranges::max(temperatures(fine)), first_K, second_K,
              std::log2(first_K / second_K));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
