// Runs the command in this process, on a gas whose answers are known in closed form.
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "cli/commands/commands.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"
#include "tables/csv_reader.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::test {

// Hydrogen burns in one step. Two isomers without a heat of reaction exchange at 300 and 300 / s.
inline constexpr std::string_view small_gas = R"(
units: {length: m, quantity: kmol, activation-energy: K}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas, elements: [H, O, N, Ar], species: all}
species:
- {name: H2, composition: {H: 2}, thermo: {model: constant-cp, cp0: 3.0e+4}}
- {name: O2, composition: {O: 2}, thermo: {model: constant-cp, cp0: 3.5e+4}}
- {name: H2O, composition: {H: 2, O: 1}, thermo: {model: constant-cp, cp0: 4.5e+4, h0: -2.4e+8}}
- {name: N2, composition: {N: 2}, thermo: {model: constant-cp, cp0: 3.3e+4}}
- {name: A, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 2.1e+4}}
- {name: 'A,2', composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 2.1e+4}}
reactions:
- {equation: 2 H2 + O2 => 2 H2O, rate-constant: {A: 1.0e+13, b: 0, Ea: 15000}}
- {equation: 'A <=> A,2', rate-constant: {A: 300, b: 0, Ea: 0}}
)";

class Workbench : public ScratchFolder {
 public:
  using Columns = std::map<std::string, std::vector<double>>;

  Workbench() {
    write("gas.yaml", small_gas);
    std::filesystem::copy(KINDLING_SOURCE_DIR "/mechanisms", path(""));
    std::filesystem::current_path(path(""));
  }
  ~Workbench() { std::filesystem::current_path(first_folder_); }

  // Returns the exit status.
  int kindling(std::string_view line, bool is_terminal = false) {
    const std::vector<std::string_view> words = split_words(line);
    std::ostringstream out_stream;
    std::ostringstream err_stream;
    const int status =
        cli::run_command_line({words.begin(), words.end()}, {out_stream, err_stream, is_terminal});
    out = out_stream.str();
    err = err_stream.str();
    return status;
  }

  // Runs a command that must succeed, and returns the table that it writes.
  Columns table_of(const std::string& line) {
    const int status = kindling(line + " --out out.csv");
    CAPTURE(err);
    REQUIRE(status == 0);
    CsvReader csv("out.csv",
                  [](std::string_view name) { return name.size() == 1 || name == "status"; });
    Columns columns;
    while (csv.next_row()) {
      for (std::size_t i = 0; i < csv.header().size(); ++i) {
        if (const auto value = parse_number(csv.text(i)))
          columns[csv.header()[i]].push_back(*value);
      }
    }
    return columns;
  }

  std::string out;
  std::string err;

 private:
  std::filesystem::path first_folder_ = std::filesystem::current_path();
};

}  // namespace kindling::test
