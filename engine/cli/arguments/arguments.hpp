// What the command line can say to each command.
#pragma once

#include <kindling/load_options.hpp>
#include <kindling/options.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mechanism/constants.hpp"
#include "studies/ignition.hpp"
#include "tables/cell_layout.hpp"

namespace kindling::cli {

struct MechanismArguments {
  std::filesystem::path path;
  LoadOptions options;
  std::vector<std::string> gas_options;  // those given that a KPP model has no use for
};

struct TableArguments {
  std::filesystem::path path;
  TableOptions options;
};

struct SolverArguments {
  Options options;
  // These are resolved once the species are known.
  std::string conserve = "none";
  std::string species_atol;
  std::string molecular_weights;
  std::filesystem::path stats;
};

struct MixtureArguments {
  std::string fuel;
  std::string oxidizer = "air";
};

struct SamplingArguments {
  MixtureArguments mixture;
  double pressure_Pa = atmosphere_Pa;
  std::size_t count = 2048;
  std::uint64_t seed = 1;
};

struct CheckArguments {
  MechanismArguments mechanism;
  bool json = false;
};

struct ConvertArguments {
  enum class Format { yaml, chemkin, by_extension };

  MechanismArguments mechanism;
  Format format = Format::by_extension;
  std::filesystem::path out;
};

struct RatesArguments {
  enum class Direction { net, forward, reverse };

  MechanismArguments mechanism;
  TableArguments cells{.options = {.use = TableOptions::instant}};
  SolverArguments solver;
  bool per_reaction = false;
  Direction direction = Direction::net;
  std::filesystem::path out;
};

struct BatchArguments {
  MechanismArguments mechanism;
  TableArguments cells;
  SolverArguments solver;
  std::optional<double> dt_s;
  std::size_t repeat = 1;
  bool mpi = false;
  std::filesystem::path out;
};

struct RunArguments {
  MechanismArguments mechanism;
  TableArguments cells;  // the path is optional
  SolverArguments solver;
  std::optional<double> temperature_K;
  std::optional<double> pressure_Pa;
  std::string mole_fractions;
  std::string mass_fractions;
  std::optional<double> start_s;
  std::optional<double> end_s;
  std::optional<double> every_s;
  std::vector<double> times_s;
  std::filesystem::path out;
  std::filesystem::path plot;
};

struct SampleArguments {
  MechanismArguments mechanism;
  SamplingArguments sampling;
  std::filesystem::path out;
};

struct ProfileArguments {
  MechanismArguments mechanism;
  TableArguments cells;  // the path is optional
  SamplingArguments sampling;
  SolverArguments solver;
  std::optional<double> dt_s;
  bool json = false;
};

struct IgnitionArguments {
  MechanismArguments mechanism;
  MixtureArguments mixture;
  IgnitionGrid grid{.pressures_Pa = {atmosphere_Pa}, .equivalence_ratios = {1}};
  SolverArguments solver;
  std::filesystem::path out;
  std::filesystem::path plot;
};

using Arguments = std::variant<CheckArguments, ConvertArguments, RatesArguments, BatchArguments,
                               RunArguments, SampleArguments, ProfileArguments, IgnitionArguments>;

}  // namespace kindling::cli
