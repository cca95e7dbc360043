// Tables of time series, which take the place of the cells' own inputs.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "tables/cell_layout.hpp"

namespace kindling {

// Why a series cannot have this last time, or this value. Null if it can.
const char* time_fault(std::span<const double> times_s);
const char* value_fault(const ForcedInput& input, double value);

// A column `t`, a column for each input, and perhaps a column `cell`, which counts from 1.
class ForcingTables {
 public:
  // Every fault is an Error that names the file and the line.
  ForcingTables(std::span<const std::filesystem::path> paths, const MechanismData& mechanism,
                const ReactorKind& kind, char decimal_mark);

  [[nodiscard]] const std::vector<ForcedInput>& inputs() const { return inputs_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  // For a block of cells, of which `first` came before. They last as long as the tables.
  [[nodiscard]] std::vector<Series> series(std::size_t first, std::size_t count) const;
  // Once the number of cells is known.
  void check_cells(std::size_t count) const;

 private:
  struct Rows {
    std::string place;  // of the first
    std::vector<double> times_s;
    std::vector<std::vector<double>> columns;
  };
  struct File {
    std::vector<std::string> names;
    std::map<std::size_t, Rows> by_cell;
  };
  class Reader;

  std::vector<File> files_;
  std::vector<ForcedInput> inputs_;
  std::vector<std::string> warnings_;
};

}  // namespace kindling
