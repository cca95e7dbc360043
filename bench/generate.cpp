// Writes a generated mechanism and cells for it. Usage: generate SPECIES CELLS SEED FOLDER
#include <cstdio>
#include <iostream>

#include "cli/arguments/values.hpp"
#include "formats/write_mechanism.hpp"
#include "generator.hpp"
#include "tables/cell_table.hpp"
#include "workspace/mechanism_access.hpp"

int main(int argc, char** argv) try {
  using namespace kindling;
  if (argc != 5) throw Error("usage: generate SPECIES CELLS SEED FOLDER");
  const std::uint64_t species = cli::parse_count({"SPECIES", argv[1]}, 10, 10'000);
  const std::uint64_t count = cli::parse_count({"CELLS", argv[2]}, 1, 1'000'000);
  const std::uint64_t seed = cli::parse_count({"SEED", argv[3]}, 0, UINT64_MAX);
  const std::filesystem::path folder = argv[4];
  std::filesystem::create_directories(folder);

  const Mechanism core = bench::shipped("h2.yaml");
  const MechanismData data = bench::generate_mechanism(MechanismAccess::data(core), species, seed);
  OutputFile mechanism(folder / "mech.yaml", std::cout);
  mechanism.write(to_yaml(data));
  mechanism.commit();

  bench::GasCells cells = bench::generate_cells(data, count, seed);
  OutputFile table(folder / "cells.csv", std::cout);
  CsvWriter out(table);
  for (const std::string& name : state_names(data, "")) out.text(name);
  out.end_row();
  for (std::size_t cell = 0; cell < count; ++cell) {
    out.number(cells.temperature_K[cell]);
    out.number(cells.pressure_Pa[cell]);
    out.numbers(cells.row(cell));
    out.end_row();
  }
  table.commit();
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
