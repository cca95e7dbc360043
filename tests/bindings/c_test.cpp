// The C interface's errors, versions and Jacobian. The examples check its results.
#include <kindling/kindling.h>
#include <kindling/sundials.h>

#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

struct CHost {
  CHost() {
    kindling_mechanism_load(&mechanism, KINDLING_SOURCE_DIR "/mechanisms/h2.yaml", nullptr, &error);
    kindling_options_init(&options, sizeof options);
    kindling_cells_init(&cells, sizeof cells);
    cells.count = own.count();
    cells.temperature_K.data = own.temperature_K.data();
    cells.pressure.data = own.pressure_Pa.data();
    cells.species = {own.species.data(), 10, 1};
  }
  CHost(const CHost&) = delete;
  CHost& operator=(const CHost&) = delete;
  ~CHost() {
    kindling_mechanism_free(mechanism);
    kindling_solver_free(solver);
  }

  int create() { return kindling_solver_create(&solver, mechanism, &options, &error); }
  [[nodiscard]] std::string message() const { return error.message; }

  GasCells own = hydrogen().cells;
  kindling_error error{};
  kindling_options options{};
  kindling_cells cells{};
  kindling_mechanism* mechanism = nullptr;
  kindling_solver* solver = nullptr;
};

TEST_CASE_FIXTURE(CHost, "faults come back as codes with messages") {
  kindling_mechanism* missing = mechanism;
  CHECK(kindling_mechanism_load(&missing, "no.yaml", nullptr, &error) == KINDLING_UNUSABLE_INPUT);
  CHECK(missing == nullptr);
  CHECK_HAS(message(), "no.yaml");
  CHECK(kindling_advance(nullptr, &cells, dt_s, nullptr, nullptr) == KINDLING_UNUSABLE_INPUT);
  CHECK(kindling_species_name(mechanism, 10) == nullptr);
  CHECK(kindling_species_index(mechanism, "XE") == -1);
  options.reactor = 9;
  CHECK(create() == KINDLING_UNUSABLE_INPUT);
  CHECK_HAS(message(), "reactor");
  options = {};
  CHECK(create() == KINDLING_UNUSABLE_INPUT);
  CHECK_HAS(message(), "kindling_options_init");
}

TEST_CASE_FIXTURE(CHost, "a shorter struct gets defaults, and a longer one must not use its rest") {
  options.size = offsetof(kindling_options, rtol);
  options.rtol = -1;
  REQUIRE(create() == KINDLING_SUCCESS);
  struct {
    kindling_cells known;
    double later;
  } newer{cells, 1};
  newer.known.size = sizeof newer;
  CHECK(kindling_advance(solver, &newer.known, dt_s, nullptr, &error) == KINDLING_UNUSABLE_INPUT);
  newer.later = 0;
  kindling_statistics statistics{.steps = 7};
  kindling_statistics_init(&statistics, offsetof(kindling_statistics, steps));
  CHECK(kindling_advance(solver, &newer.known, dt_s, &statistics, &error) == KINDLING_SUCCESS);
  CHECK(own == advanced(hydrogen()));
  CHECK(statistics.cells == own.count());
  CHECK(statistics.steps == 7);
}

TEST_CASE_FIXTURE(CHost, "the Jacobian fills a SUNSparseMatrix, and matches differences") {
  options.basis = KINDLING_CONCENTRATIONS;
  REQUIRE(create() == KINDLING_SUCCESS);
  Numbers c{2e-3, 1e-4, 2e-4, 1e-3, 3e-4, 1e-3, 1e-4, 2e-4, 1e-3, 6e-3};
  own.temperature_K[0] = 1500;
  cells.count = 1;
  cells.species.data = c.data();
  std::size_t size = 0;
  const std::int32_t* starts = nullptr;
  const std::int32_t* rows = nullptr;
  kindling_jacobian_pattern(solver, &size, &starts, &rows, nullptr);
  Numbers values(starts[size]);
  const kindling_table table{values.data(), 0, 1};
  REQUIRE(kindling_jacobian(solver, &cells, &table, nullptr, &error) == KINDLING_SUCCESS);

  SUNContext context = nullptr;
  SUNContext_Create({}, &context);
  SUNMatrix matrix = SUNSparseMatrix(10, 10, 1, CSC_MAT, context);
  REQUIRE(kindling_fill_sunmatrix(matrix, size, starts, rows, values.data()) == 0);
  for (std::size_t j = 0; j < size; ++j) {
    Numbers column(size);
    for (auto e = SM_INDEXPTRS_S(matrix)[j]; e < SM_INDEXPTRS_S(matrix)[j + 1]; ++e) {
      column[SM_INDEXVALS_S(matrix)[e]] = SM_DATA_S(matrix)[e];
    }
    std::array rates{Numbers(size), Numbers(size)};
    for (Numbers& side : rates) {
      const kindling_table out{side.data(), 0, 1};
      kindling_production_rates(solver, &cells, &out, nullptr);
      c[j] += &side == rates.data() ? 1e-10 : -1e-10;
    }
    for (std::size_t i = 0; i < size; ++i) rates[1][i] = (rates[1][i] - rates[0][i]) / 1e-10;
    CHECK(largest_difference(column, rates[1], 1e4) < 1e-4);
  }
  SUNMatDestroy(matrix);
  SUNContext_Free(&context);
}

}  // namespace
}  // namespace kindling::test
