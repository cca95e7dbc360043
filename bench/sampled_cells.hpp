// A batch of gas cells in plain arrays, as a host would hold them.
#pragma once

#include <kindling/kindling.hpp>

#include <string>
#include <vector>

namespace kindling::bench {

struct GasCells {
  std::vector<double> temperature_K;
  std::vector<double> pressure_Pa;
  std::vector<double> species;  // cell by cell
  std::vector<Status> status;

  [[nodiscard]] std::size_t count() const { return temperature_K.size(); }
  [[nodiscard]] std::size_t width() const { return species.size() / count(); }
  [[nodiscard]] std::span<double> row(std::size_t cell) {
    return std::span(species).subspan(cell * width(), width());
  }
  void add(double temperature, double pressure, std::span<const double> mass_fractions);
  void add(GasCells& from, std::size_t cell);
  Cells view();

  friend bool operator==(const GasCells&, const GasCells&) = default;
};

// As `kindling sample` makes them.
GasCells sample_cells(const Mechanism& mechanism, const std::string& fuel, std::size_t count);
GasCells read_cells(const Mechanism& mechanism, const std::string& path);

// One of the project's own, such as "h2.yaml".
Mechanism shipped(const std::string& name);

}  // namespace kindling::bench
