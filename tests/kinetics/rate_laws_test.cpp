// Each rate law against Cantera's values, on each instruction set.
#include <fstream>

#include "formats/write_mechanism.hpp"
#include "solver/fixtures.hpp"
#include "support/scratch_folder.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

const std::string folder = KINDLING_SOURCE_DIR "/tests/kinetics/";

// The rows of laws.csv, end to end.
Numbers cantera_table() {
  std::ifstream file(folder + "laws.csv");
  std::string header;
  std::getline(file, header);
  Numbers values;
  for (double value = 0; file >> value; file.ignore()) values.push_back(value);
  return values;
}

std::size_t row_width(const Mechanism& laws) {
  return 2 + laws.species_count() + 2 * laws.reaction_count();
}

// Replaces the rates in these rows by our own.
Numbers with_own_rates(const Mechanism& laws, Isa isa, Numbers rows) {
  const auto width = static_cast<std::ptrdiff_t>(row_width(laws));
  REQUIRE(rows.size() % width == 0);
  double* const rates = &rows[2 + laws.species_count()];
  const Cells cells{.count = rows.size() / width,
                    .temperature_K = {rows.data(), width},
                    .pressure = {&rows[1], width},
                    .species = {&rows[2], width}};
  Solver(laws, {.isa = isa})
      .reaction_rates(cells, {rates, width}, {rates + laws.reaction_count(), width});
  return rows;
}

void check_against_cantera(const Mechanism& laws, Isa isa) {
  const Numbers expected = cantera_table();
  const Numbers found = with_own_rates(laws, isa, expected);
  REQUIRE(expected.size() == 6 * row_width(laws));
  for (std::size_t k = 0; k < found.size(); ++k) {
    const std::size_t column = k % row_width(laws);
    CAPTURE(column);
    CHECK(std::abs(found[k] - expected[k]) <= 1e-10 * std::abs(expected[k]));
  }
}

TEST_CASE("each law gives Cantera's rates, both ways") {
  for (const Isa isa : available_isas())
    check_against_cantera(Mechanism(folder + "laws.yaml"), isa);
}

TEST_CASE_FIXTURE(ScratchFolder, "each law is written as YAML without a change") {
  const std::string text = to_yaml(MechanismAccess::data(Mechanism(folder + "laws.yaml")));
  check_against_cantera(Mechanism(write("laws.yaml", text)), Isa::best);
}

// The cells' pressures lie below, on, between and above the PLOG's levels.
TEST_CASE("a cell's rates do not depend on its neighbours' pressures, bit for bit") {
  const Mechanism laws(folder + "laws.yaml");
  const Numbers table = cantera_table();
  for (const Isa isa : available_isas()) {
    const Numbers together = with_own_rates(laws, isa, table);
    for (std::size_t first = 0; first < table.size(); first += row_width(laws)) {
      const auto row = std::span(table).subspan(first, row_width(laws));
      CHECK(same_bits(with_own_rates(laws, isa, {row.begin(), row.end()}),
                      std::span(together).subspan(first, row.size())));
    }
  }
}

}  // namespace
}  // namespace kindling::test
