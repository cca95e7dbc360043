#include "sampled_cells.hpp"

#include "cli/commands/setup.hpp"
#include "tables/cell_table.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::bench {

void GasCells::add(double temperature, double pressure, std::span<const double> mass_fractions) {
  temperature_K.push_back(temperature);
  pressure_Pa.push_back(pressure);
  species.insert(species.end(), mass_fractions.begin(), mass_fractions.end());
  status.push_back(Status::ok);
}

void GasCells::add(GasCells& from, std::size_t cell) {
  add(from.temperature_K[cell], from.pressure_Pa[cell], from.row(cell));
}

Cells GasCells::view() {
  return {.count = count(),
          .temperature_K = {temperature_K.data()},
          .pressure = {pressure_Pa.data()},
          .species = cell_major(species.data(), count() > 0 ? width() : 0),
          .status = {status.data()}};
}

GasCells sample_cells(const Mechanism& mechanism, const std::string& fuel, std::size_t count) {
  CellSampler sampler = cli::make_sampler({.mixture = {fuel}}, mechanism);
  GasCells cells;
  std::vector<double> mass_fractions(mechanism.species_count());
  while (cells.count() < count) {
    const double temperature_K = sampler.draw(mass_fractions);
    cells.add(temperature_K, atmosphere_Pa, mass_fractions);
  }
  return cells;
}

GasCells read_cells(const Mechanism& mechanism, const std::string& path) {
  if (!mechanism.has_thermodynamics()) throw Error("this needs a gas mechanism");
  const TableOptions options;
  CellReader reader(path, MechanismAccess::data(mechanism), options);
  CellBlock block(reader.layout());
  GasCells cells;
  while (reader.read(block, 1)) {
    const Cells one = block.working_copy();
    cells.add(one.temperature_K[0], one.pressure[0], {one.species.data, mechanism.species_count()});
  }
  if (cells.count() == 0) throw Error(path + " has no cells");
  return cells;
}

Mechanism shipped(const std::string& name) {
  return Mechanism(KINDLING_SOURCE_DIR "/mechanisms/" + name);
}

}  // namespace kindling::bench
