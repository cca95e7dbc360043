// A cell's result depends on that cell alone, and not on how the host holds it.
#include <numeric>

#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

TEST_CASE("neither threads, order, costs nor neighbours change a bit") {
  for (const Isa isa : available_isas()) {
    for (Options options :
         {Options{}, Options{.linear_solver = LinearSolver::klu}, Options{.conserve = true}}) {
      options.isa = isa;
      options.threads = 1;
      GasCells expected = advanced(hydrogen(), options);
      GasCells source = hydrogen().cells;
      GasCells shuffled;
      GasCells wanted;
      std::vector<std::int32_t> costs;
      for (std::size_t k = 0; k < 40; ++k) {
        shuffled.add(source, k * 17 % source.count());
        wanted.add(expected, k * 17 % source.count());
        costs.push_back(static_cast<std::int32_t>(k * k % 23));
      }
      options.threads = 3;
      Cells cells = shuffled.view();
      cells.expected_cost = {costs.data()};
      CHECK(Solver(hydrogen().mechanism, options).advance(cells, dt_s).isa == isa);
      CHECK(shuffled == wanted);
    }
  }
}

TEST_CASE("species by species, by pointers and in the host's order give the same bits") {
  const auto& [mechanism, start] = hydrogen();
  GasCells expected = advanced(hydrogen());
  const std::size_t count = start.count();
  const std::size_t width = start.width();
  Options options;
  for (std::size_t i = width; i-- > 0;) options.species.push_back(mechanism.species_name(i));
  options.species.emplace_back("");

  for (const bool by_pointers : {false, true}) {
    GasCells own = start;
    Numbers columns(count * (width + 1), NAN);
    std::vector<double*> pointers(width + 1);
    for (std::size_t i = 0; i < width; ++i) pointers[i] = &columns[i * count];
    Cells cells = own.view();
    cells.species =
        by_pointers ? item_pointers(pointers.data()) : item_major(columns.data(), count);
    const auto host_value = [&](std::size_t k) -> double& {
      return cells.species(k / width, width - 1 - k % width);
    };
    for (std::size_t k = 0; k < own.species.size(); ++k) host_value(k) = own.species[k];
    Solver(mechanism, options).advance(cells, dt_s);
    for (std::size_t k = 0; k < own.species.size(); ++k) own.species[k] = host_value(k);
    CHECK(own == expected);
    CHECK(std::isnan(columns.back()));
  }
}

TEST_CASE("partial densities and concentrations in cgs give the same state") {
  const auto& [mechanism, start] = hydrogen();
  const GasCells expected =
      advanced(hydrogen(), {.reactor = Reactor::constant_volume, .rtol = 1e-9});
  for (const Basis basis : {Basis::partial_densities, Basis::concentrations}) {
    GasCells own = start;
    Numbers scales;
    for (std::size_t cell = 0; cell < own.count(); ++cell) {
      double mol_g = 0;
      for (std::size_t i = 0; i < own.width(); ++i)
        mol_g += own.row(cell)[i] / mechanism.molecular_weight(i);
      const double g_cm3 =
          10 * own.pressure_Pa[cell] / (8.31446261815324e7 * own.temperature_K[cell] * mol_g);
      for (std::size_t i = 0; i < own.width(); ++i) {
        scales.push_back(g_cm3 /
                         (basis == Basis::concentrations ? mechanism.molecular_weight(i) : 1));
        own.row(cell)[i] *= scales.back();
      }
    }
    const Options options{
        .reactor = Reactor::constant_volume, .rtol = 1e-9, .basis = basis, .units = cgs_units};
    Solver(mechanism, options).advance(own.view(), dt_s);
    for (std::size_t k = 0; k < scales.size(); ++k) own.species[k] /= scales[k];
    for (double& pressure : own.pressure_Pa) pressure /= 10;
    CHECK(largest_difference(own.species, expected.species, 1e-4) < 1e-6);
    CHECK(largest_difference(own.pressure_Pa, expected.pressure_Pa, 0) < 1e-7);
  }
}

// With every weight doubled, the same mass fractions are the same mixture.
TEST_CASE("the host's molecular weights are the ones that count") {
  const Mechanism& mechanism = hydrogen().mechanism;
  Options options{.rtol = 1e-11, .atol = 1e-16};
  const GasCells expected = advanced(hydrogen(), options);
  for (std::size_t i = 0; i < mechanism.species_count(); ++i) {
    options.molecular_weights.push_back(2 * mechanism.molecular_weight(i));
  }
  CHECK(largest_difference(advanced(hydrogen(), options).species, expected.species, 1e-4) < 1e-6);
  options.molecular_weights[0] *= 1.1;
  CHECK(largest_difference(advanced(hydrogen(), options).species, expected.species, 1e-4) > 1e-2);
}

TEST_CASE("arrays and options that cannot be used are refused by name") {
  const Mechanism& mechanism = hydrogen().mechanism;
  CHECK_HAS(refusal([&] { Solver(mechanism, {.rtol = 0}); }), "rtol must be");
  CHECK_HAS(refusal([&] { Solver(mechanism, {.species = {"H2"}}); }), "the species list lacks");
  CHECK_HAS(refusal([&] { Solver(mechanism, {.species_atol = {1}}); }), "species_atol needs 10");
  GasCells own = hydrogen().cells;
  Cells cells = own.view();
  cells.pressure = {};
  CHECK_HAS(refusal([&] { Solver(mechanism).advance(cells, dt_s); }), "pressure array is missing");
  cells.temperature_K.stride = 0;
  CHECK_HAS(refusal([&] { Solver(mechanism).advance(cells, dt_s); }), "stride cannot be 0");
}

}  // namespace
}  // namespace kindling::test
