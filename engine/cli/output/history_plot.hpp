// Chooses what to show of one reactor's history, and on which axes.
#pragma once

#include <kindling/mechanism.hpp>

#include <span>
#include <vector>

#include "cli/output/plot.hpp"
#include "tables/cell_layout.hpp"

namespace kindling::cli {

inline const char* species_label(const CellLayout& layout) {
  if (!layout.is_gas) return "concentration";
  return layout.in_moles() ? "mole fraction" : "mass fraction";
}

class HistoryPlot {
 public:
  // A long history is thinned as it comes.
  void add(double time_s, double temperature_K, std::span<const double> species);
  [[nodiscard]] Plot plot(const Mechanism& mechanism, const char* species_label) const;

 private:
  [[nodiscard]] std::vector<double> column(std::size_t index) const;

  std::vector<std::vector<double>> rows_;  // the species, the temperature, the time
  std::size_t seen_ = 0;
  std::size_t stride_ = 1;
};

}  // namespace kindling::cli
